from typing import Any
from uuid import UUID

from django import forms

from seismic.attachments.models import Attachment
from seismic.attachments.models import Kind as AttachmentKind
from seismic.core.forms.fields import SegmentedRadio
from seismic.photos.models import SHARP_CHOICES, Kind
from seismic.sheets import limits, services


class PdfRadio(forms.RadioSelect):
    """Each choice's label is an attachment, which is shown with a link so that its pages can be looked up."""

    template_name = "sheets/pdf_choices.html"


class PdfPagesForm(forms.Form):
    attachment = forms.TypedChoiceField(
        label="PDF",
        coerce=UUID,
        widget=PdfRadio,
        error_messages={"invalid_choice": services.NOT_ATTACHED},
    )
    pages = forms.CharField(max_length=200, required=False, help_text=limits.STATED)
    kind = forms.ChoiceField(label="Add as", choices=SHARP_CHOICES, widget=SegmentedRadio)

    def __init__(self, data: Any, pdfs: list[Attachment], chosen_id: str = "") -> None:
        super().__init__(data)
        self.pdfs = pdfs
        self.fields["attachment"].choices = [(pdf.pk, pdf) for pdf in pdfs]  # type: ignore[attr-defined]
        if chosen := next((pdf for pdf in pdfs if str(pdf.pk) == chosen_id or len(pdfs) == 1), None):
            is_calculations = chosen.kind == AttachmentKind.CALCULATIONS
            self.initial = {
                "attachment": chosen.pk,
                "kind": Kind.CALCULATION if is_calculations else Kind.PLAN,
            }
