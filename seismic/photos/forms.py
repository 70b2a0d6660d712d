from typing import Any

from django import forms

from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import column_field
from seismic.photos.models import SHARP_CHOICES, Kind, Photo


class UploadForm(forms.Form):
    """The files are not a field of this form, because each one is accepted or rejected separately."""

    kind = forms.ChoiceField(label="Add as", choices=Kind.choices, initial=Kind.PHOTO)


class PhotoForm(RecordForm):
    caption = column_field(Photo, "caption")
    kind = column_field(Photo, "kind")
    on_cover = column_field(Photo, "on_cover", label="Show in the title block", help_text="")

    def __init__(self, data: Any, photo: Photo) -> None:
        super().__init__(data, photo)
        self.photo = photo
        self.auto_id = f"%s-{photo.pk}"  # The page has one form for each photo, so the ids must differ.
        if photo.pdf_page:
            self.fields["kind"].choices = SHARP_CHOICES  # type: ignore[attr-defined]
