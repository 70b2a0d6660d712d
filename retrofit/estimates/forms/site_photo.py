from typing import Any

from retrofit.models import SitePhoto
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import column_field


class CaptionForm(RecordForm):
    caption = column_field(SitePhoto, "caption")

    def __init__(self, data: Any, photo: SitePhoto) -> None:
        super().__init__(data, photo)
        self.photo = photo
        self.auto_id = f"%s-{photo.pk}"  # the page has one form for each photo
