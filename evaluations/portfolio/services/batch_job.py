"""The background job that builds a ZIP of rating forms.

It requeues itself rather than wait for a form, because rendering the form may need the only worker.
"""

import logging
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.db import Error

from evaluations.models import Evaluation, Status
from evaluations.portfolio.models import FormBatch
from evaluations.portfolio.services import batch_zip, batches
from evaluations.services import rating_form
from seismic.core.jobs import results, runner

logger = logging.getLogger(__name__)

# This is enough to keep the workers busy, and few enough that another long job does not wait long.
MAX_OUTSTANDING = 12
MAX_FORMS_PER_RUN = 100
PAUSE_SECONDS = 0.3


def process_batch(batch: FormBatch, attempt: runner.Attempt) -> None:
    outstanding = batches.documents_of(batch.forms).filter(status__in=batches.UNFINISHED).count()
    waiting = [form for form in batch.forms if not form["document"] and not form["error"]]
    if not waiting and not outstanding:
        _finish(batch, attempt)
        return
    for form in waiting[:MAX_FORMS_PER_RUN]:
        if outstanding >= MAX_OUTSTANDING:
            break
        outstanding += _request_form(form, batch.requested_by)
    attempt.continue_later(PAUSE_SECONDS if outstanding else 0, forms=batch.forms)


def _request_form(form: dict[str, Any], requested_by: str) -> bool:
    """Requests one building's form, and returns whether it still has to be rendered."""
    evaluations = Evaluation.objects.filter(building=form["building"])
    if not (evaluation := evaluations.filter(status=Status.ISSUED).first() or evaluations.first()):
        form["error"] = batch_zip.DELETED
        return False
    try:
        document = rating_form.request_for_batch(evaluation, requested_by)
    except (Error, SoftTimeLimitExceeded):
        raise
    except Evaluation.DoesNotExist:
        form["error"] = batch_zip.DELETED
        return False
    except Exception:  # An error in one evaluation must not fail the whole ZIP.
        logger.exception("The form of evaluation %s could not be written.", evaluation.pk)
        form["error"] = "The form could not be generated. The cause is in the server's log."
        return False
    form.update(document=str(document.pk), is_draft=evaluation.is_open, revision=evaluation.revision)
    return document.is_unfinished


def _finish(batch: FormBatch, attempt: runner.Attempt) -> None:
    with batch_zip.build_zip(batch) as archive:
        errors = {"forms": batch.forms, "failed_attachments": batch.failed_attachments}
        results.finish_with_file(attempt, "rating-forms", "zip", archive, **errors)
