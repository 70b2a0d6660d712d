"""An estimate's form that is saved after a colleague has changed the estimate's method of design."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, QueryDict

from retrofit.estimates.forms.estimate import SAVED_METHOD, EstimateForm, estimate_can_use
from retrofit.methods import registry
from retrofit.models import Estimate
from seismic.core.merging.binding import edit_form, report_of
from seismic.core.merging.outcome import Change
from seismic.core.merging.snapshots import Snapshot, as_posted, rules_of
from seismic.core.merging.values import EMPTY

CUSTOMER_FIELDS = tuple(EstimateForm.base_fields)


def is_of_earlier_method(estimate: Estimate, method: str, data: QueryDict) -> bool:
    """A form of another method either converts the estimate, or was opened before its method changed."""
    if method == estimate.method or method not in registry.by_key():
        return False
    base = _baseline(data)
    was_saved_so = base is not None and base.values.get(SAVED_METHOD, EMPTY).key == method
    return was_saved_so or not estimate_can_use(estimate, method)


def carry_to_current_method(
    request: HttpRequest, typed: EstimateForm, make_form: Callable[[Any], EstimateForm]
) -> EstimateForm:
    """The customer's details are merged as usual. Changes to the house cannot be, so they are named."""
    etag, base = typed.data.get("etag", ""), _baseline(typed.data)
    mine, theirs = Snapshot.of_form(typed), Snapshot.of_form(make_form(None))

    data = as_posted(theirs.values | {name: mine.values[name] for name in CUSTOMER_FIELDS})
    data["etag"] = etag
    if base:
        shown = {name: base.values.get(name, EMPTY) for name in CUSTOMER_FIELDS}
        data["baseline"] = replace(theirs, values=theirs.values | shown).as_baseline(etag)
    form = edit_form(request, make_form, data)

    report, method = report_of(form), registry.get(form.method).label.lower()
    doubts = list(report.doubts)
    if changes := _house_changes(typed, mine, base):
        doubts.append(
            f"The method of design is now {method}, so your changes to the house cannot be kept "
            f"({' · '.join(map(str, changes))}). Save the rest, and make them again if they still apply."
        )
    their_changes = [Change("method", "Method of design", method.capitalize()), *report.their_changes]
    form.merge_report = replace(report, their_changes=their_changes, doubts=doubts)  # type: ignore[attr-defined]
    return form


def _baseline(data: Mapping[str, Any]) -> Snapshot | None:
    return Snapshot.from_baseline(data.get("baseline", ""), data.get("etag", ""))


def _house_changes(typed: EstimateForm, mine: Snapshot, base: Snapshot | None) -> list[Change]:
    """Without a baseline, anything that is filled in may be a change."""
    skipped = {*CUSTOMER_FIELDS, SAVED_METHOD, *mine.unused, *rules_of(typed).facts}
    return [
        Change(name, value.label, value.words)
        for name, value in mine.values.items()
        if name not in skipped and value != (base.values.get(name, EMPTY) if base else EMPTY)
    ]
