"""Turns a plan into the preview that the user reads."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from evaluations.imports.models import Import
from evaluations.imports.planning import ratings
from evaluations.imports.planning.plan import Plan, Update
from evaluations.imports.reading.choices import Findings, Problem
from evaluations.imports.reading.fields import FIELDS, IGNORE
from evaluations.imports.reading.row_numbers import place
from evaluations.imports.reading.table import Table
from evaluations.imports.services import causes, compression
from seismic.buildings.models.building import STATUSES
from seismic.buildings.spelling import POLICY_FIELDS
from seismic.spreadsheets.reading import Sheet

MAX_PROBLEMS_IN_REPORT = 1000
# The preview shows these fields of a new building, after its row number.
CREATE_COLUMNS = ("name", "caan", "rating", "rated_on", "area_sf", "year_built", "type_north_south")
CHANGE_COLUMNS = ("row", "building", "field", "before", "after")
LEFT_COLUMNS = ("building", "building_id", "field", "reason")
_SEVERITY_ORDER = {"error": 0, "warning": 1, "note": 2}


def preview(sheets: Sequence[Sheet], table: Table, plan: Plan, findings: Findings) -> dict[str, Any]:
    """Returns the values of the `Import` fields that store the preview."""
    problems = sorted(findings.problems, key=lambda each: (_SEVERITY_ORDER[each.severity], each.row))
    messages = causes.summarize(problems, findings.separate_causes, findings.joined_sheets)
    layout, creates = table.layout, _creates(plan)
    columns = [vars(column) for column in layout.columns]
    report = {
        "sheets": [sheet.name for sheet in sheets if sheet.name],
        "sheet": layout.sheet.name,
        "like_sheets": findings.like_sheets,
        "joined_sheets": findings.joined_sheets,
        "heading_row": layout.heading_row,
        "columns": columns,
        "questions": findings.asked,
        "words": [vars(question) for question in findings.words],
        "reasons": findings.reasons,
        "is_readable": table.is_readable,
        "counts": {
            "create": len(plan.creates),
            "update": len(plan.updates),
            "unchanged": plan.unchanged,
            "error": len(findings.bad_rows),
        },
        "problem_count": len(messages),
        "has_gathered_problems": len(messages) < len(problems),
        "problems": messages[:MAX_PROBLEMS_IN_REPORT],
    }
    details = {
        "problems": problems,
        "causes": messages,
        "creates": creates,
        "changes": [change for each in plan.updates for change in _changes(each)],
    }
    return {
        "report": report,
        "details": compression.pack(details),
        "fingerprint": _with_reading(fingerprint(plan, findings), columns, findings.asked, creates),
    }


def is_as_previewed(job: Import, table: Table, plan: Plan, findings: Findings) -> bool:
    """Whether the plan would do what the import's stored preview shows."""
    of_plan, previewed = fingerprint(plan, findings), job.fingerprint
    if previewed == of_plan:
        # Release 0.1.0 hashed the plan alone, so the rest is taken from the preview that it stored.
        creates = compression.unpack(job.details)["creates"]
        previewed = _with_reading(of_plan, job.report["columns"], job.report["questions"], creates)
    columns = [vars(column) for column in table.layout.columns]
    return previewed == _with_reading(of_plan, columns, findings.asked, _creates(plan))


def fingerprint(plan: Plan, findings: Findings) -> str:
    """Hashes a plan. For one file, it is equal only if the same values would replace the same values."""
    updates = [(str(each.building["id"]), list(_changes(each))) for each in plan.updates]
    parts: tuple[Any, ...] = (findings.choices, [each.row for each in plan.creates], updates)
    if names := {each.values[key] for key in POLICY_FIELDS for each in plan.creates if key in each.values}:
        parts += (sorted(names),)
    if answer := findings.asked.get("current_rating"):
        parts += (answer,)
    answers = {each.name: each.answer for each in findings.words}
    if answer := findings.asked.get("sheet_names"):
        answers["sheet_names"] = answer
    if answers:
        parts += (sorted(answers.items()),)
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def stored_list(job: Import, what: str) -> list[dict[str, Any]]:
    """Returns one of the import's stored lists: "problems", "creates", "changes" or "left"."""
    names = {
        "problems": Problem._fields,
        "creates": ("row", *CREATE_COLUMNS),
        "changes": CHANGE_COLUMNS,
        "left": LEFT_COLUMNS,
    }[what]
    packed = job.undo_record if what == "left" else job.details
    rows = [dict(zip(names, row, strict=True)) for row in compression.unpack(packed).get(what, ())]
    for each in rows if "row" in names else ():
        each |= place(each["row"], job.report.get("joined_sheets", ()))
    return rows


def stored_causes(job: Import) -> list[dict[str, Any]]:
    """Returns a message for each cause. An import from an earlier release has one for each row."""
    stored = compression.unpack(job.details)
    return stored["causes"] if "causes" in stored else stored_list(job, "problems")


def for_display(change: dict[str, Any]) -> dict[str, Any]:
    """Returns a row of `changes` with a status as its label, for a page. The API returns the status's key."""
    if change.get("field") != FIELDS["status"].label:
        return change
    return change | {side: STATUSES.get(change[side], change[side]) for side in ("before", "after")}


def _with_reading(
    of_plan: str, columns: Sequence[Mapping[str, Any]], answers: Mapping[str, Any], creates: Sequence[Any]
) -> str:
    """Extends a plan's fingerprint with how the file is read, and with the new buildings as they are shown.

    An upgrade can change these, and so can a column or unit that another import has since had remembered.
    """
    targets = [(each["index"], each["target"]) for each in columns if each["target"] != IGNORE]
    parts = (of_plan, targets, answers.get("height_unit"), creates)
    return hashlib.sha256(json.dumps(parts, default=str, check_circular=False).encode()).hexdigest()


def _creates(plan: Plan) -> list[tuple[Any, ...]]:
    """Returns the rows with their dates as text, which JSON encodes several times faster."""
    columns = {key: [each.values.get(key) for each in plan.creates] for key in CREATE_COLUMNS}
    days = {day: day and str(day) for day in set(columns["rated_on"])}
    columns["rated_on"] = [days[day] for day in columns["rated_on"]]
    return list(zip((each.row for each in plan.creates), *columns.values(), strict=True))


def _changes(update: Update) -> Iterator[tuple[int, str, str, Any, Any]]:
    row, before, name = update.row, update.building, update.building["name"]
    for key, value in update.changes.items():
        if key == "extra":
            was = before["extra"]
            yield from (
                (row, name, each, was.get(each), text)
                for each, text in value.items()
                if was.get(each) != text
            )
        else:
            yield row, name, FIELDS[key].label, before[key], value
    if not (rating := update.outcome.rating):
        return
    corrected = update.outcome.before
    if corrected and corrected["basis"] != rating["basis"]:
        yield row, name, FIELDS["rating_basis"].label, corrected["basis"], rating["basis"]
    replaced = corrected or update.rating_replaced
    if (was := ratings.label(replaced)) != (now := ratings.label(rating)):
        yield row, name, "Rating" if replaced or not before["rating"] else "Earlier rating", was, now
    if update.derived["current_rating_id"] != rating["id"] and update.derived["rating"] != before["rating"]:
        yield row, name, "Current rating", before["rating"], update.derived["rating"]
    priority = update.derived.get("priority", before["priority"])
    if "priority" not in update.changes and priority != before["priority"]:
        yield row, name, FIELDS["priority"].label, before["priority"], priority
