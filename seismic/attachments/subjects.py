"""The kinds of record that take attachments. A trade registers its own, since this app cannot import them."""

from typing import Any

from django.db.models.signals import post_delete

from seismic.attachments.models import Attachment

MODELS: set[Any] = set()


def register(model: Any) -> None:
    """Lets records of `model` take attachments, which are then deleted with their record."""
    MODELS.add(model)
    if not any(field.related_model is model for field in Attachment._meta.concrete_fields):
        post_delete.connect(_delete_attachments, sender=model)


def _delete_attachments(instance: Any, **kwargs: Any) -> None:
    # Attaching locks the record. Once its row has been deleted, no attachment can still be on its way.
    Attachment.unscoped.filter(subject_id=instance.pk).delete()
