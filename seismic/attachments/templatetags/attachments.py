from typing import Any

from django import template

from seismic.attachments import services, subjects

register = template.Library()

MAX_FILES_IN_CARD = 8


@register.inclusion_tag("attachments/card.html", takes_context=True)
def files_card(context: template.Context, subject: Any) -> dict[str, Any]:
    """The card of files on a record's own page. It lists the latest ones."""
    attachments = list(services.listed_for(subject))
    return {
        "membership": context["membership"],
        "subject": subject,
        "files_url": subjects.files_url(type(subject), subject.pk),
        "attachments": attachments[-MAX_FILES_IN_CARD:],
        "count": len(attachments),
    }
