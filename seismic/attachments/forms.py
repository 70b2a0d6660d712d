from typing import Any

from django import forms

from seismic.attachments import subjects
from seismic.attachments.models import Attachment, Kind
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import column_field


class UploadForm(forms.Form):
    """The files are not a field of this form, because each one is accepted or rejected separately."""

    def __init__(self, data: Any, subject: Any, kind: str | None = None) -> None:
        super().__init__(data, initial={"kind": kind})
        self.fields["kind"] = forms.ChoiceField(label="Add as", choices=_kind_choices(subject))


class AttachmentForm(RecordForm):
    title = column_field(Attachment, "title")
    kind = column_field(Attachment, "kind")

    def __init__(self, data: Any, attachment: Attachment) -> None:
        super().__init__(data, attachment)
        self.fields["kind"].choices = _kind_choices(attachment.subject, attachment.kind)  # type: ignore[attr-defined]


def _kind_choices(subject: Any, *also: str) -> list[tuple[str, str]]:
    return [
        (kind, Kind(kind).label) for kind in dict.fromkeys([*subjects.MODELS[type(subject)].kinds, *also])
    ]
