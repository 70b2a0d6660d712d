"""Bulk editing of selected or filtered buildings, in three steps: the form, a review, and the change."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.forms.register import BulkForm
from seismic.buildings.models import Building
from seismic.buildings.services import bulk, in_use, names, register, saved_views
from seismic.buildings.views.register import invalid_query_page
from seismic.calc.inputs import BadInput
from seismic.core.exceptions import Refused
from seismic.core.forms.base import post_data
from seismic.core.pages.saving import save_or_show

MAX_NAMED = 10


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest) -> HttpResponse:
    try:
        back = f"{reverse('buildings:buildings')}?{saved_views.query_string(request.GET)}"
        rows, context = _selection(request)
    except BadInput as error:
        return invalid_query_page(request, error)
    if not (count := rows.count()):
        messages.error(
            request, "No buildings are selected. Select some, or edit all the buildings in the list."
        )
        return redirect(back)
    # The list page posts the selected ids, because a URL has no room for hundreds of them. That first post is
    # not a submission of this form.
    form = BulkForm(None if request.POST.get("step") == "start" else post_data(request))
    context |= {"count": count, "named": rows[:MAX_NAMED], "back": back, "in_use": in_use.values}

    def review(refusal: str = "") -> HttpResponse:
        review_context = context | _preview(request, rows, form) | {"refusal": refusal}
        return render(request, "buildings/bulk_confirm.html", review_context, status=409 if refusal else 200)

    def save() -> HttpResponse:
        if request.POST.get("step") == "back":
            return render(request, "buildings/bulk_form.html", context | {"form": form})
        if (expected := form.cleaned_data["expected"]) is None:
            return review()
        try:
            outcome = bulk.apply(rows, form.changes, expected, request.POST.getlist("seen") or None)
        except Refused as refusal:
            return review(str(refusal))
        messages.success(request, _success_message(outcome))
        return redirect(back)

    return save_or_show(request, form, save, "buildings/bulk_form.html", **context)


def _selection(request: MemberRequest) -> tuple[QuerySet[Building], dict[str, Any]]:
    if "all" in (query := request.GET):
        found = register.find(query)
        return found.rows, {"described": register.describe(query), "respelled": found.respelled}
    texts = [*query.getlist("id"), *request.POST.getlist("id"), *request.POST.get("ids", "").split()]
    try:
        ids = {UUID(text) for text in texts}
    except ValueError:
        raise BadInput.at("id", "Must be a building's ID.") from None
    if len(ids) > bulk.MAX_IDS:
        raise BadInput.at(
            "id", f"Select at most {bulk.MAX_IDS:,} buildings, or edit all the buildings in the list."
        )
    rows = Building.objects.filter(pk__in=ids)
    selected_ids = " ".join(map(str, ids))
    return rows, {
        "described": "Selected in the list",
        "selected_ids": selected_ids,
        "missing": len(ids) - rows.count(),
    }


def _preview(request: MemberRequest, rows: QuerySet[Building], form: BulkForm) -> dict[str, Any]:
    changes = names.with_known_spellings(form.changes, rows)
    return {
        "seen": bulk.fingerprint(rows, form.changes),
        "outcome": bulk.preview(rows, changes),
        "skipped": bulk.skipped(rows, changes)[:MAX_NAMED],
        "changes": form.in_words(changes),
        "unknown_names": names.not_in_policy(changes),
        "hidden_fields": [(name, request.POST.getlist(name)) for name in (*bulk.FIELDS, "emptied")],
    }


def _success_message(outcome: bulk.Outcome) -> str:
    done = f"Changed {outcome.changed:,} building{pluralize(outcome.changed)}."
    return (
        f"{done} {outcome.skipped:,} kept the values set by an issued evaluation."
        if outcome.skipped
        else done
    )
