"""Recognizes the errors that mean a concurrent transaction won a race, and explains them to the user."""

import logging
import re
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.core.exceptions import ObjectDoesNotExist
from psycopg import errors

logger = logging.getLogger(__name__)

COLLIDED = "Someone else was changing the same records at that moment, so this was not saved. Try again."
# Postgres names the missing row's table only in the text of its error.
_MISSING = re.compile(r'is not present in table "(\w+)"')
_STILL_REFERENCED = re.compile(r'is still referenced from table "(\w+)"')


@dataclass(frozen=True)
class LostRace:
    status: int
    message: str


def recognize(error: BaseException) -> LostRace | None:
    """Returns the lost race that the error stands for, or None.

    Its status is 404 if a row was deleted after it was found, and 409 if the database rejected the
    transaction.
    """
    cause = error.__cause__
    if isinstance(error, ObjectDoesNotExist):
        models: list[Any] = list(apps.get_models())
        model = next((each for each in models if isinstance(error, each.DoesNotExist)), None)
        race = LostRace(404, f"The {_verbose_name(model)} was deleted a moment ago.")
    elif isinstance(cause, errors.ForeignKeyViolation):
        race = LostRace(409, _explain_reference(cause.diag.message_detail or ""))
    elif isinstance(cause, errors.DeadlockDetected | errors.SerializationFailure):
        race = LostRace(409, COLLIDED)
    else:
        return None
    # A bug can raise the same errors, so each one is logged.
    logger.warning("Answered as a lost race: %r", error, exc_info=error)
    return race


def _explain_reference(detail: str) -> str:
    if found := _MISSING.search(detail):
        return f"Not saved: the {_verbose_name(_model_of(found[1]))} was deleted a moment ago."
    if (found := _STILL_REFERENCED.search(detail)) and (model := _model_of(found[1])):
        return f"Not deleted: it still has {model._meta.verbose_name_plural}, added a moment ago."
    return COLLIDED


def _model_of(table: str) -> Any:
    return next((model for model in apps.get_models() if model._meta.db_table == table), None)


def _verbose_name(model: Any) -> str:
    return str(model._meta.verbose_name) if model else "record"
