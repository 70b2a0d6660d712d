"""Works out what importing a file would do to the register, without writing anything."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from evaluations.imports.planning import duplicates, lookalikes, ratings, stand_ins
from evaluations.imports.planning.matching import Matcher
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import MAX_EXTRA_FIELDS, Table, Values
from seismic.buildings import current_rating, spelling

# These values of a row are not written to the building's own fields.
NON_BUILDING_FIELDS = ("id", "fallback_name", "rating", "rating_date", "rating_basis")


@dataclass(frozen=True)
class Register:
    """A snapshot of the organization's buildings, ratings and policy names."""

    buildings: Sequence[Values]
    # These are each building's uncorrected ratings: the current one first, then the most recently recorded.
    ratings: Mapping[UUID, list[Values]]
    set_by_issuing: Collection[str]
    policy_names: Mapping[str, Collection[str]]
    now: datetime


@dataclass(frozen=True, slots=True)
class Create:
    row: int
    values: Values
    rating: Values | None


@dataclass(frozen=True, slots=True)
class Update:
    row: int
    building: Values
    changes: Values
    # These fields are derived from the building's ratings.
    derived: Values
    outcome: ratings.Outcome
    # This rating was current, and the row's rating takes its place.
    rating_replaced: Values | None


@dataclass
class Plan:
    creates: list[Create] = field(default_factory=list)
    updates: list[Update] = field(default_factory=list)
    unchanged: int = 0
    # This holds the building of each row that has one in the register, changed or not.
    matched: Mapping[int, Values] = field(default_factory=dict)


def make_plan(table: Table, register: Register, findings: Findings) -> Plan:
    _match_spellings(table, register)
    duplicates.settle_repeated_rows(table, findings)
    matched = Matcher(register.buildings, register.ratings, table, findings).match()
    stand_ins.name_new_buildings(table, matched, findings)
    duplicates.assign_structures(table, matched, register.buildings, findings)
    duplicates.warn_of_similar_rows(table, matched, findings)
    lookalikes.warn_of_lookalikes(table, matched, register.buildings, findings)
    plan = Plan(matched=matched)
    for number, values in table.rows:
        building = matched.get(number)
        if not building and "name" not in values and number not in findings.bad_rows:
            findings.error(number, table.heading("name", "caan"), "A new building needs a name.")
        if number in findings.bad_rows:
            continue
        if "rating_date" in values and "rating" not in values:
            findings.note(
                number,
                table.heading("rating_date"),
                "This date is not imported, because the row has no rating.",
            )
        building_values = values.copy()
        for key in NON_BUILDING_FIELDS:
            building_values.pop(key, None)
        row_rating = ratings.from_row(values, register.now) if "rating" in values else None
        if not building:
            if row_rating:
                building_values |= current_rating.derived_values(current_rating.Verdict(row_rating))
            plan.creates.append(Create(number, building_values, row_rating))
        elif update := _plan_update(number, building, building_values, row_rating, table, register, findings):
            plan.updates.append(update)
        elif number not in findings.bad_rows:
            plan.unchanged += 1
    return plan


def _match_spellings(table: Table, register: Register) -> None:
    """Gives each name outside the policy the register's spelling, or else the file's most common one."""
    for key in spelling.FIELDS:
        if not (typed := Counter(values[key] for _, values in table.rows if key in values)):
            continue
        stored = Counter(building[key] for building in register.buildings)
        usual = spelling.usual_spellings(typed) | spelling.usual_spellings(stored)
        names = {
            text: usual[spelling.fold(text)]
            for text in typed
            if text not in register.policy_names.get(key, ()) and text != usual[spelling.fold(text)]
        }
        for _, values in table.rows if names else ():
            if values.get(key) in names:
                values[key] = names[values[key]]


def _plan_update(
    number: int,
    building: Values,
    building_values: Values,
    row_rating: Values | None,
    table: Table,
    register: Register,
    findings: Findings,
) -> Update | None:
    changes = _differences(building, building_values)
    if len(changes.get("extra", ())) > MAX_EXTRA_FIELDS:
        findings.error(number, "", f"The building would have more than {MAX_EXTRA_FIELDS} extra fields.")
        return None
    if not building["priority"] and changes.get("priority") == building["lapsed_priority"]:
        del changes["priority"]
        if not row_rating or row_rating["level"] in current_rating.ACCEPTABLE:
            findings.note(
                number,
                table.heading("priority"),
                "Not imported: this priority lapsed when the rating became IV or better.",
            )
    for key in register.set_by_issuing if building["has_issued_evaluation"] else ():
        if changes.pop(key, None) is not None:
            findings.warn(
                number,
                table.heading(key),
                "Not imported: this value was set by the building's issued evaluation.",
            )
    outcome, stored_ratings = ratings.Outcome(), register.ratings.get(building["id"], [])
    if row_rating:
        outcome = ratings.outcome(row_rating, stored_ratings, lambda: findings.ask("current_rating", "worse"))
        if outcome.warning:
            findings.warn(number, table.heading("rating"), outcome.warning)
    if not outcome.verdict:
        return Update(number, building, changes, {}, outcome, None) if changes else None
    derived = current_rating.derived_values(outcome.verdict)
    # A priority that the row itself sets does not lapse.
    if "priority" not in changes or derived["rating"] not in current_rating.ACCEPTABLE:
        derived |= current_rating.priority_changes(building | changes, derived["rating"])
    replaced = stored_ratings[0] if stored_ratings and outcome.verdict.current is outcome.rating else None
    return Update(number, building, changes, derived, outcome, replaced)


def _differences(building: Values, building_values: Values) -> Values:
    changes = {key: value for key, value in building_values.items() if value != building[key]}
    if "extra" in changes and (merged := building["extra"] | changes.pop("extra")) != building["extra"]:
        changes["extra"] = merged
    # Reading a cell collapses its whitespace, and a workbook keeps only 15 digits. Neither counts as a
    # change.
    for key, value in list(changes.items()):
        if _is_equivalent(building[key], value):
            del changes[key]
    if changes.keys() & {"latitude", "longitude"}:
        point = {key: building_values[key] for key in ("latitude", "longitude")}
        if building["latitude"] is None and all(
            _is_equivalent(building[f"site__{k}"], point[k]) for k in point
        ):
            return {key: value for key, value in changes.items() if key not in point}
    return changes


def _is_equivalent(stored: Any, value: Any) -> bool:
    if isinstance(stored, float):
        return f"{stored:.14g}" == f"{value:.14g}"
    if isinstance(stored, dict):
        return stored.keys() == value.keys() and all(_is_equivalent(stored[k], value[k]) for k in stored)
    return stored == value or (isinstance(stored, str) and " ".join(stored.split()) == value)
