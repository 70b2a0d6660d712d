"""Works out how to undo an import's changes to buildings. A value that was changed again since is kept."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from evaluations.imports.planning.keys import Identity, identity
from evaluations.imports.reading.columns import MONEY_FIELDS
from evaluations.imports.reading.fields import FIELDS
from evaluations.imports.reading.table import Values
from seismic.buildings import current_rating, spelling
from seismic.buildings.current_rating import ACCEPTABLE, CHOICE_FIELDS, DERIVED_FIELDS

# This takes a field and the name that it held at the import, and returns that name's spelling today.
RespellName = Callable[[str, str], str]

CHANGED = "It has been changed since the import."
ISSUED = "It is set by an evaluation that was issued after the import."
IDENTITY_TAKEN = "Another building now has its former campus, CAAN and structure."
HAS_FILES = "A file has been attached to it."
POINT = ("latitude", "longitude")
IDENTITY = ("campus", "caan", "structure")
# Each of these groups of a rating's fields is restored together or not at all.
RATING_PARTS = {"Rating": ("level", "old_word", "year", "rated_on"), "Rating basis": ("basis",)}


@dataclass
class Reverter:
    """Collects the rows to write.

    `left` lists the building id, field and reason for each change that stays.
    """

    respell: RespellName
    set_by_issuing: Collection[str]
    identities: set[Identity]
    ratings_with_files: Collection[Any] = ()
    buildings: list[Values] = field(default_factory=list)
    ratings: list[Values] = field(default_factory=list)
    deleted_ratings: list[Any] = field(default_factory=list)
    left: list[tuple[str, str, str]] = field(default_factory=list)

    def revert(self, building: Values, ratings: list[Values], record: Mapping[str, Any]) -> None:
        """Plans the undo for one building. `record` is its entry in the import's undo record."""
        restored = self._revert_fields(building, record)
        remaining = self._revert_ratings(building, ratings, record)
        derived = current_rating.derived_values(current_rating.decide(remaining))
        result = (
            building
            | restored
            | derived
            | self._revert_priority(building, restored, derived["rating"], record)
        )
        if result != building or remaining != ratings:
            self.buildings.append(result)

    def _revert_fields(self, building: Values, record: Mapping[str, Any]) -> Values:
        before, after = (
            {key: _deserialize(key, value) for key, value in self._respelled(record[side]).items()}
            for side in ("before", "after")
        )
        current = building | {"priority": _any_priority(building)}
        restored = {}
        keys = [key for key in after if key not in (*DERIVED_FIELDS, "extra")]
        for key in keys:
            group = [each for each in keys if each in POINT] if key in POINT else [key]
            if all(current[each] == before[each] for each in group):
                continue
            if building["has_issued_evaluation"] and key in self.set_by_issuing:
                self._report_not_reverted(building, FIELDS[key].label, ISSUED)
            elif all(current[each] == after[each] for each in group):
                restored[key] = before[key]
            elif key == group[0]:
                self._report_not_reverted(
                    building, "Coordinates" if key in POINT else FIELDS[key].label, CHANGED
                )
        if "extra" in after:
            restored["extra"] = self._revert_extra(building, before["extra"], after["extra"])
        reverted = building | restored
        if reverted["caan"] and identity(reverted) != identity(building):
            if identity(reverted) in self.identities:
                for key in (key for key in IDENTITY if key in restored):
                    del restored[key]
                    self._report_not_reverted(building, FIELDS[key].label, IDENTITY_TAKEN)
            self.identities.add(identity(reverted))
        return restored

    def _revert_extra(self, building: Values, before: Values, after: Values) -> Values:
        extra = dict(building["extra"])
        for name, text in after.items():
            if before.get(name) in (text, extra.get(name)):
                continue
            if extra.get(name) != text:
                self._report_not_reverted(building, name, CHANGED)
            elif name in before:
                extra[name] = before[name]
            else:
                del extra[name]
        return extra

    def _revert_ratings(
        self, building: Values, ratings: list[Values], record: Mapping[str, Any]
    ) -> list[Values]:
        """Returns the building's ratings as they will be after the undo."""
        by_id = {str(each["id"]): each for each in ratings}
        corrections = [record["answered"]] if "answered" in record else []
        if record.get("rating_before"):
            corrections.append((record["rating_before"], record["rating"]))
        elif (added := record.get("rating")) and added["id"] in by_id:
            if by_id[added["id"]]["id"] in self.ratings_with_files:
                self._report_not_reverted(building, "Rating", HAS_FILES)
            elif all(_have_same_values(by_id[added["id"]], added, names) for names in RATING_PARTS.values()):
                self.deleted_ratings.append(by_id.pop(added["id"])["id"])
            else:
                self._report_not_reverted(building, "Rating", CHANGED)
        for before, after in corrections:
            if not (rating := by_id.get(after["id"])):
                continue
            restored = dict(rating)
            for label, names in (*RATING_PARTS.items(), ("Which rating is current", CHOICE_FIELDS)):
                if _have_same_values(before, after, names) or _have_same_values(rating, before, names):
                    continue
                if _have_same_values(rating, after, names):
                    restored |= {name: _deserialize(name, before.get(name)) for name in names}
                else:
                    self._report_not_reverted(building, label, CHANGED)
            if restored["year"]:
                restored |= dict.fromkeys(CHOICE_FIELDS)
            if restored != rating:
                self.ratings.append(restored)
                by_id[after["id"]] = restored
        return list(by_id.values())

    def _revert_priority(
        self, building: Values, restored: Values, level: str | None, record: Mapping[str, Any]
    ) -> Values:
        """Returns the priority and the lapsed priority after the undo.

        A building that gets its earlier rating back also gets both of these back as they were.
        """
        values = {key: building[key] for key in ("rating", "priority", "lapsed_priority")}
        if "priority" in restored:
            values["priority" if building["priority"] else "lapsed_priority"] = restored["priority"]
        changes = current_rating.priority_changes(values, level)
        values |= changes
        at_import = self._respelled(record.get("priority_before", {}))
        if at_import and (at_import["rating"] in ACCEPTABLE) == (level in ACCEPTABLE):
            is_untouched = changes and _any_priority(values) == _any_priority(at_import)
            values = at_import if is_untouched or "priority" in restored else values
        return {key: values[key] for key in ("priority", "lapsed_priority")}

    def _respelled(self, values: Mapping[str, Any]) -> Values:
        fields = {key: key.removeprefix("lapsed_") for key in values}
        return {
            key: self.respell(fields[key], value) if fields[key] in spelling.FIELDS else value
            for key, value in values.items()
        }

    def _report_not_reverted(self, building: Values, label: str, reason: str) -> None:
        self.left.append((str(building["id"]), label, reason))


def _any_priority(building: Mapping[str, Any]) -> str:
    return building["priority"] or building["lapsed_priority"]


def _have_same_values(one: Mapping[str, Any], other: Mapping[str, Any], names: Iterable[str]) -> bool:
    return all(_deserialize(name, one.get(name)) == _deserialize(name, other.get(name)) for name in names)


def _deserialize(name: str, value: Any) -> Any:
    """Parses the dates and amounts, which the undo record stores as text."""
    if isinstance(value, str) and name in MONEY_FIELDS:
        return Decimal(value)
    return (
        date.fromisoformat(value)
        if isinstance(value, str) and name in ("rated_on", *CHOICE_FIELDS)
        else value
    )
