from typing import Any

from django.db import models
from django.urls import reverse

from seismic.buildings.models import Building
from seismic.core.history import tracked
from seismic.core.models import Owned, Versioned
from seismic.documents import pictures
from seismic.documents.models import Document

FILES = ("file", "master", "thumbnail")


class Kind(models.TextChoices):
    PHOTO = "photo", "Photo"
    PLAN = "plan", "Plan or drawing"
    FALLING_HAZARD = "falling_hazard", "Falling hazard"


@tracked(exclude=FILES)
class Photo(Owned, Versioned):
    building = models.ForeignKey(Building, models.CASCADE, related_name="photos")
    caption = models.CharField(max_length=300, blank=True)
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.PHOTO)
    on_cover = models.BooleanField(default=False, help_text="Shown in the rating form's title block.")
    position = models.PositiveIntegerField(editable=False, help_text="Lowest first.")

    width = models.PositiveIntegerField(editable=False, help_text="Of the file, in pixels.")
    height = models.PositiveIntegerField(editable=False, help_text="Of the file, in pixels.")
    file = models.FileField(max_length=200, help_text="Scaled for its kind.")
    master = models.FileField(max_length=200, help_text="As sharp as a plan, in case the kind is changed.")
    thumbnail = models.FileField(max_length=200)

    history_hides = {"building", "width", "height"}

    class Meta:
        ordering = ["position", "created_at"]

    def __str__(self) -> str:
        return self.caption or self.get_kind_display()

    def get_absolute_url(self) -> str:
        return f"{reverse('photos:list', args=[self.building_id])}#photo-{self.pk}"

    @property
    def url(self) -> str:
        return reverse("photos:file", args=[self.pk])

    @property
    def thumbnail_url(self) -> str:
        return reverse("photos:thumbnail", args=[self.pk])

    @property
    def print_url(self) -> str:
        """The URL to use in a document's HTML. Only the PDF renderer can resolve it."""
        return pictures.url_for(str(self.file))

    @staticmethod
    def history_name(snapshot: Any) -> str:
        return "Photo"


class PrintedFile(Owned):
    """Keeps a photo's file for as long as a document uses it, since any document may be rendered again."""

    document = models.ForeignKey(Document, models.CASCADE)
    name = models.CharField(max_length=200, db_index=True)

    file_name_fields = ("name",)  # A backup checks that it holds these files.

    def __str__(self) -> str:
        return self.name
