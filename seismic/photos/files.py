"""The stored files: each stays until neither a photo nor a document names it."""

from collections.abc import Iterable
from functools import partial
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Q
from django.db.models.fields.files import FieldFile
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.utils.cache import get_conditional_response

from seismic.documents import pictures
from seismic.documents.models import Document
from seismic.photos.models import FILES, Photo, PrintedFile


def store(content: bytes) -> str:
    return default_storage.save(pictures.new_name(), ContentFile(content))


def serve(request: HttpRequest, file: FieldFile) -> HttpResponseBase:
    name = str(file).rpartition("/")[2]
    response: HttpResponseBase | None = get_conditional_response(request, etag=f'"{name}"')
    if response is None:
        try:
            response = FileResponse(file.open("rb"), content_type="image/jpeg", filename=name)
        except FileNotFoundError:
            raise Http404 from None
    # The browser asks each time, so that someone who has left the organization is refused.
    response["Cache-Control"] = "private, no-cache"
    response["ETag"] = f'"{name}"'
    return response


def release(organization_id: UUID, names: Iterable[str]) -> None:
    transaction.on_commit(partial(_delete_unused, organization_id, set(names)), robust=True)


def _delete_unused(organization_id: UUID, names: set[str]) -> None:
    photos = Photo.unscoped.filter(organization_id=organization_id)
    for name in names:
        is_shown = photos.filter(Q(file=name) | Q(master=name)).exists()
        if not is_shown and not PrintedFile.unscoped.filter(name=name).exists():
            default_storage.delete(name)


# Receivers, because these rows also go by cascade, and documents know nothing of photos.


@receiver(post_save, sender=Document)
def _hold_for_document(instance: Document, created: bool, **kwargs: Any) -> None:
    if created:
        PrintedFile.unscoped.bulk_create(
            PrintedFile(organization_id=instance.organization_id, document=instance, name=name)
            for name in pictures.named_in(instance.html, instance.organization_id)
        )


@receiver(post_delete, sender=PrintedFile)
def _release_with_document(instance: PrintedFile, **kwargs: Any) -> None:
    release(instance.organization_id, [instance.name])


@receiver(post_delete, sender=Photo)
def _release_with_photo(instance: Photo, **kwargs: Any) -> None:
    release(instance.organization_id, [getattr(instance, field).name for field in FILES])
