"""Binds an edit form to a request, merged with whatever was saved since its page was opened."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django import forms
from django.http import HttpRequest, QueryDict

from seismic.core.merging.merge import Merge
from seismic.core.merging.outcome import Change, Conflict, Outcome
from seismic.core.merging.snapshots import Snapshot, as_posted, rules_of

_Form = TypeVar("_Form", bound=forms.BaseForm)


@dataclass(frozen=True)
class MergeReport:
    """What to tell the user about a merge. With conflicts or doubts, the form is shown again unsaved."""

    their_changes: list[Change] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def edit_form(
    request: HttpRequest, make_form: Callable[[Any], _Form], data: QueryDict | None = None
) -> _Form:
    """Returns the form for this request, merged with newer changes if the post is stale.

    `make_form` takes the posted data, or None to show the record as it is saved now.
    """
    saved = make_form(None)
    if request.method != "POST":
        return with_baseline(saved)
    data = request.POST if data is None else data
    typed = make_form(data)
    if "etag" not in saved.fields:
        return typed
    etag = saved["etag"].value()
    if data.get("etag", "") in (etag, ""):
        return _with_report(typed, MergeReport())
    if _is_of_another_record(str(data["etag"]), etag):
        return typed
    theirs = Snapshot.of_form(saved)
    base = Snapshot.from_baseline(data.get("baseline", ""), str(data["etag"]))
    merge = Merge(base, Snapshot.of_form(typed), theirs, rules_of(saved), outcome := Outcome(data))
    if not outcome.is_settled:
        # The form keeps its old version, so nothing can be saved from it until each conflict is answered.
        return _with_report(typed, MergeReport(outcome.theirs, outcome.conflicts))
    merged_data = as_posted(merge.values)
    merged_data.update({"etag": etag, "baseline": theirs.as_baseline(etag)})
    merged = make_form(merged_data)
    return _with_report(
        merged, MergeReport(outcome.theirs, doubts=merge.doubts(getattr(merged, "unused", ())))
    )


def with_baseline(form: _Form) -> _Form:
    """Adds a hidden baseline of an unbound form's values. A form that creates a record needs none."""
    if "etag" in form.fields:
        form.initial["baseline"] = baseline_of(form)
        form.fields["baseline"] = _baseline_field()
    return form


def baseline_of(form: forms.BaseForm) -> str:
    return Snapshot.of_form(form).as_baseline(form["etag"].value())


def is_mergeable(form: forms.BaseForm) -> bool:
    """Returns whether `edit_form` bound the form to a post that it can merge."""
    return hasattr(form, "merge_report")


def report_of(form: forms.BaseForm) -> MergeReport:
    """Returns the form's merge report, which is empty if nothing was merged."""
    return getattr(form, "merge_report", MergeReport())


def _is_of_another_record(posted: str, current: str) -> bool:
    """Returns whether the posted ETag names a different record, in which case it is rejected, not merged.

    This can happen where each organization's own record is edited at the same URL.
    """
    return "." in posted and posted.partition(".")[0] != current.partition(".")[0]


def _with_report(form: _Form, report: MergeReport) -> _Form:
    form.fields["baseline"] = _baseline_field()
    form.merge_report = report  # type: ignore[attr-defined]
    return form


def _baseline_field() -> forms.Field:
    return forms.CharField(widget=forms.HiddenInput, required=False)
