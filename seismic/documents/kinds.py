"""The kinds of PDF that can be asked for. An app registers its own in a module named `documents`."""

from collections.abc import Callable
from functools import cache
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.db.models import Model
from django.utils.module_loading import autodiscover_modules

from seismic.accounts.models import Membership
from seismic.documents.models import Document

RequestPdf = Callable[[Any, Membership], Document]

_kinds: dict[type[Model], dict[str, RequestPdf]] = {}


def register(kind: str, model: type[Model], request_pdf: RequestPdf) -> None:
    """`request_pdf` queues the PDF of one of the model's records, for the member who asks."""
    if kind in _kinds.setdefault(model, {}):
        raise ImproperlyConfigured(f"{model.__name__} has two documents of the kind “{kind}”.")
    _kinds[model][kind] = request_pdf


def for_model(model: type[Model]) -> dict[str, RequestPdf]:
    _discover()
    return _kinds.get(model, {})


def names() -> list[str]:
    _discover()
    return list(dict.fromkeys(kind for own in _kinds.values() for kind in own))


@cache
def _discover() -> None:
    """On first use, so that a worker or a command does not load every app's services as it starts."""
    autodiscover_modules("documents")
