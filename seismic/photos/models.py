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
    CALCULATION = "calculation", "Calculation sheet"


# These kinds hold small print and thin lines, so they keep the master's resolution.
SHARP_KINDS = (Kind.PLAN, Kind.CALCULATION)
SHARP_CHOICES = [(kind.value, kind.label) for kind in SHARP_KINDS]


class Paper(models.TextChoices):
    LETTER = "letter", "Letter"
    TABLOID = "tabloid", "11 by 17 inches"


@tracked(exclude=(*FILES, "pdf_digest", "pdf_page", "paper"))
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

    # These are set for a page of a PDF. The image is a copy, so it does not depend on the attachment.
    pdf_digest = models.CharField(max_length=64, blank=True, db_default="", editable=False)
    pdf_page = models.PositiveIntegerField(
        null=True, editable=False, help_text="Its page number, if it was taken from a PDF."
    )
    paper = models.CharField(max_length=10, choices=Paper, blank=True, db_default="", editable=False)

    history_hides = {"building", "width", "height"}

    class Meta:
        ordering = ["position", "created_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["building", "pdf_digest", "pdf_page"], name="a_pdf_page_is_added_once"
            )
        ]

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

    @property
    def has_own_page(self) -> bool:
        return self.kind == Kind.CALCULATION or self.pdf_page is not None

    @property
    def is_landscape(self) -> bool:
        return self.width > self.height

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
