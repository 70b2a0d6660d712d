"""Gives each checklist item the baseline that is needed to merge concurrent edits of its answer."""

from django import template

from evaluations.checklists.answers import ResolvedItem
from evaluations.forms.checklists import AnswerForm
from seismic.core.merging.binding import baseline_of

register = template.Library()


@register.simple_tag
def answer_baseline(item: ResolvedItem, etag: str) -> str:
    return baseline_of(AnswerForm.for_item(None, item, etag))
