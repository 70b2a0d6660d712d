"""The kinds of record that take attachments. A trade registers its own, since this app cannot import them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db.models.signals import post_delete
from django.urls import reverse


@dataclass(frozen=True)
class Options:
    route: str
    kinds: Sequence[str]


MODELS: dict[Any, Options] = {}


def register(model: Any, *, route: str, kinds: Sequence[str]) -> None:
    """Lets records of `model` take attachments, which are then deleted with their record.

    `route` names the page of a record's files. That page offers `kinds`, and the first is its default.
    """
    MODELS[model] = Options(route, kinds)
    if not any(field.related_model is model for field in _attachment_model()._meta.concrete_fields):
        post_delete.connect(_delete_attachments, sender=model)


def files_url(model: Any, pk: Any) -> str:
    return reverse(MODELS[model].route, args=[pk])


def _attachment_model() -> Any:
    return apps.get_model("attachments.Attachment")


def _delete_attachments(instance: Any, **kwargs: Any) -> None:
    # Attaching locks the record. Once its row has been deleted, no attachment can still be on its way.
    _attachment_model().unscoped.filter(subject_id=instance.pk).delete()
