"""The forms of the checklists page."""

from typing import Any, Self

from django import forms

from evaluations.checklists.answers import ResolvedItem
from evaluations.forms.sections import choice_field
from evaluations.models import Answer
from evaluations.services.checklists import ANSWER_FIELDS
from seismic.core.forms.base import VersionedForm
from seismic.core.forms.fields import column_field


class AnswerForm(VersionedForm):
    status = column_field(Answer, "status")
    comment = column_field(Answer, "comment")
    override_reason = column_field(Answer, "override_reason")

    @classmethod
    def for_item(cls, data: Any, item: ResolvedItem, etag: str) -> Self:
        return cls(data, initial={name: getattr(item, name) for name in ANSWER_FIELDS} | {"etag": etag})


class NonstructuralForm(forms.Form):
    nonstructural_level = choice_field("nonstructural_level", "None")
    shown_level = forms.CharField(widget=forms.HiddenInput, required=False)
