"""Saves a page's form. If the save fails for any reason, the form is shown again with what was typed."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import Truncator

from seismic.calc.inputs import BadInput
from seismic.core.database import races
from seismic.core.exceptions import Refused, StaleEdit, Unavailable
from seismic.core.forms.base import add_errors
from seismic.core.merging.binding import MergeReport, is_mergeable, report_of
from seismic.core.merging.middleware import MergeAgain, may_retry

MAX_CHANGES_NAMED = 8


def save_or_show(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], HttpResponse],
    template: str,
    **context: Any,
) -> HttpResponse:
    """Calls `save` if the form is valid, and otherwise renders the form with its errors.

    A stale form from `edit_form` is merged. Any other stale form is an action, and is rejected.
    """
    report = report_of(form)
    context = {"form": form, **context}
    if report.conflicts or report.doubts:
        return render(request, template, context, status=409)
    if form.is_valid():
        try:
            response = save()
        except BadInput as error:
            add_errors(form, error)
        except (Refused, Unavailable) as refusal:
            form.add_error(None, str(refusal))
        except DatabaseError as error:
            if not (race := races.recognize(error)):
                raise
            form.add_error(None, race.message)
            return render(request, template, context, status=race.status)
        except StaleEdit as stale:
            if is_mergeable(form) and may_retry(request):
                raise MergeAgain from stale
            if not is_mergeable(form):
                # The page now shows the current record, so submitting again confirms that version.
                form.data = typed = request.POST.copy()
                typed["etag"] = stale.current.etag
            return render(request, template, context | {"is_stale": True}, status=409)
        else:
            # A script that stays on its page shows the merged values itself.
            if report.their_changes and "HX-Request" not in request.headers:
                messages.info(request, _merged_message(report))
            return response
    return render(request, template, context, status=400 if form.errors else 200)


def _merged_message(report: MergeReport) -> str:
    named = [Truncator(str(change)).chars(120) for change in report.their_changes[:MAX_CHANGES_NAMED]]
    if more := len(report.their_changes) - len(named):
        named.append(f"and {more} more")
    return (
        f"Someone else saved while you had the page open, and their changes are kept too. {' · '.join(named)}"
    )
