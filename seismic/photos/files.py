"""Stores and serves image files. Each is kept until no record or document refers to it."""

from collections.abc import Iterable
from functools import partial
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models.fields.files import FieldFile
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.utils.cache import get_conditional_response

from seismic.documents import pictures
from seismic.documents.models import Document
from seismic.documents.signals import pictures_lost
from seismic.photos.models import FILES, Photo, PrintedFile

_FILE_FIELDS: dict[Any, tuple[str, ...]] = {}


def store(content: bytes) -> str:
    return default_storage.save(pictures.new_name(), ContentFile(content))


def serve(request: HttpRequest, file: FieldFile) -> HttpResponseBase:
    return serve_name(request, str(file))


def serve_name(request: HttpRequest, name: str) -> HttpResponseBase:
    """Serves a stored image.

    The name must come from a record that the user may see, never from the request.
    """
    if not name:
        raise Http404
    filename = name.rpartition("/")[2]
    response: HttpResponseBase | None = get_conditional_response(request, etag=f'"{filename}"')
    if response is None:
        try:
            response = FileResponse(default_storage.open(name), content_type="image/jpeg", filename=filename)
        except FileNotFoundError:
            raise Http404 from None
    # The browser revalidates each time, so that someone who has left the organization loses access.
    response["Cache-Control"] = "private, no-cache"
    response["ETag"] = f'"{filename}"'
    return response


def register_file_fields(model: Any, *fields: str) -> None:
    """Keeps files while a row of `model` refers to them in `fields`, and releases them when it is deleted."""
    _FILE_FIELDS[model] = fields
    post_delete.connect(_release_with_row, sender=model)


def release(organization_id: UUID, names: Iterable[str]) -> None:
    """After the transaction commits, deletes those of the files that nothing refers to any longer."""
    transaction.on_commit(partial(_delete_unused, organization_id, set(names) - {""}), robust=True)


def _delete_unused(organization_id: UUID, names: set[str]) -> None:
    # Documents drop their references to a file that the store has lost, or every later backup would report
    # it.
    references = PrintedFile.unscoped.filter(organization_id=organization_id, name__in=names)
    if lost := [
        name for name in set(references.values_list("name", flat=True)) if not default_storage.exists(name)
    ]:
        references.filter(name__in=lost).delete()
    for model, fields in _FILE_FIELDS.items():
        rows = model.unscoped.filter(organization_id=organization_id)
        for field in fields:
            names -= set(rows.filter(**{f"{field}__in": names}).values_list(field, flat=True))
    for name in names:
        default_storage.delete(name)


# These are signal receivers because rows are also deleted by cascade, and the documents app does not know
# about photos.


def _release_with_row(sender: Any, instance: Any, **kwargs: Any) -> None:
    release(instance.organization_id, [str(getattr(instance, field)) for field in _FILE_FIELDS[sender]])


@receiver(post_save, sender=Document)
def _hold_for_document(instance: Document, created: bool, **kwargs: Any) -> None:
    if created:
        PrintedFile.unscoped.bulk_create(
            PrintedFile(organization_id=instance.organization_id, document=instance, name=name)
            for name in pictures.names_in_html(instance.html, instance.organization_id)
        )


@receiver(pictures_lost)
def _forget_lost_pictures(document: Document, names: set[str], **kwargs: Any) -> None:
    """Drops references to lost images, or every later backup would report them. The PDF's warning remains."""
    PrintedFile.unscoped.filter(document=document, name__in=names).delete()


register_file_fields(Photo, *FILES)
register_file_fields(PrintedFile, "name")
