from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from evaluations.forms.policy import PolicyForm
from evaluations.services import history_labels, policy
from seismic.accounts.access import MemberRequest
from seismic.core import history as changes
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show


@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest) -> HttpResponse:
    current = policy.current()
    form = edit_form(request, lambda data: PolicyForm(data, current))

    unknown = {f"unknown_{key}": partial(policy.unknown_in_use, field) for field, key in policy.LISTS.items()}

    def save() -> HttpResponse:
        saved = policy.update(form.values, form.seen)
        messages.success(request, "Policy saved. Forms that were issued stay as they are.")
        return redirect(saved)

    return save_or_show(request, form, save, "evaluations/policy.html", **unknown)


@require_safe
def history(request: MemberRequest) -> HttpResponse:
    current = policy.current()
    return record_pages.history_page(
        request, current, [*map(history_labels.label_policy_entry, changes.entries_for(current))]
    )
