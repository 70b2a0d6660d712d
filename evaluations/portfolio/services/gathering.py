"""The background job that builds a ZIP of rating forms.

It requeues itself rather than wait for a form, because rendering the form may need the only worker.
"""

import logging
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.db import Error

from evaluations.models import Evaluation, Status
from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batches, packing
from evaluations.services import rating_form
from seismic.core.jobs import results, running

logger = logging.getLogger(__name__)

# This is enough to keep the workers busy, and few enough that another long job does not wait long.
MOST_OUTSTANDING = 12
MOST_A_TURN = 100
PAUSE_SECONDS = 0.3


def take_turn(batch: FormBatch, attempt: running.Attempt) -> None:
    outstanding = batches.documents_of(batch.forms).filter(status__in=batches.UNFINISHED).count()
    waiting = [form for form in batch.forms if not form["document"] and not form["error"]]
    if not waiting and not outstanding:
        _finish(batch, attempt)
        return
    for form in waiting[:MOST_A_TURN]:
        if outstanding >= MOST_OUTSTANDING:
            break
        outstanding += _request_form(form, batch.requested_by)
    attempt.continue_later(PAUSE_SECONDS if outstanding else 0, forms=batch.forms)


def _request_form(form: dict[str, Any], requested_by: str) -> bool:
    """Requests one building's form, and returns whether it still has to be rendered."""
    evaluations = Evaluation.objects.filter(building=form["building"])
    if not (evaluation := evaluations.filter(status=Status.ISSUED).first() or evaluations.first()):
        form["error"] = packing.DELETED
        return False
    try:
        document = rating_form.request_one_of_many(evaluation, requested_by)
    except (Error, SoftTimeLimitExceeded):
        raise
    except Evaluation.DoesNotExist:
        form["error"] = packing.DELETED
        return False
    except Exception:  # An error in one evaluation must not fail the whole ZIP.
        logger.exception("The form of evaluation %s could not be written.", evaluation.pk)
        form["error"] = "The form could not be generated. The cause is in the server's log."
        return False
    form.update(document=str(document.pk), is_draft=evaluation.is_open, revision=evaluation.revision)
    return document.is_unfinished


def _finish(batch: FormBatch, attempt: running.Attempt) -> None:
    with packing.packed(batch) as archive:
        results.finish_with_file(attempt, "rating-forms", "zip", archive, forms=batch.forms)
