"""Finds the buildings that a row could be, and says how well each one fits."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from evaluations.imports.planning.evidence import Evidence, compare, is_common_name
from evaluations.imports.planning.keys import has_own_name, identity, name_of, place_key, without_zeros
from evaluations.imports.reading.table import Values

# The rows that share a name or an id are compared with about this many buildings in all, so that a file of
# thousands of sheds stays quick. Each row may always be compared with the smaller number.
MAX_COMPARISONS, ALWAYS_COMPARED = 100_000, 20
_PLACES = ("campus", "facility", "address")
Index = dict[Hashable, list[Values]]


class Link(IntEnum):
    """What a row and a building share, from the weakest to the strongest."""

    NAME = 1
    CAAN_WITHOUT_ZEROS = 2
    CAAN = 3
    ID = 4


class Candidate(NamedTuple):
    building: Values
    link: Link
    evidence: Evidence
    is_doubtful: bool
    rank: tuple[int, ...]


def key_of(values: Values) -> tuple[str, str]:
    """Returns what finds a row's building when it has no id: its name, or else its address or facility."""
    if "address" in values and not has_own_name(values):
        return "address", place_key(values["address"])
    return "name", _name_or_stand_in(values)


def _name_or_stand_in(values: Values) -> str:
    return name_of(values if "name" in values else {"name": values.get("fallback_name", "")})


class Finder:
    """Indexes the register. Each index is built when it is first needed, since most files need few."""

    def __init__(self, register: Sequence[Values], rows: Sequence[Values]) -> None:
        self.register, self.rows = register, rows
        self.by_id = {building["id"]: building for building in register}
        self._indexes: dict[Hashable, Index] = {}

    @cached_property
    def by_number(self) -> dict[str, list[Values]]:
        index = defaultdict(list)
        for building in self.register:
            if building["caan"]:
                index[without_zeros(building["caan"].lower())].append(building)
        return index

    @cached_property
    def by_key(self) -> dict[tuple[str, str], list[Values]]:
        """A building whose address stands in for its name is also found by a named row at that address."""
        index = defaultdict(list)
        needs_addresses = any(not has_own_name(values) for values in self.rows)
        for building in self.register:
            index["name", name_of(building)].append(building)
            if building["address"] and (needs_addresses or not has_own_name(building)):
                address = place_key(building["address"])
                index["address", address].append(building)
                if not has_own_name(building):
                    index["unnamed", address].append(building)
        return index

    @cached_property
    def rows_by_number(self) -> Counter[str]:
        return Counter(without_zeros(values["caan"].lower()) for values in self.rows if "caan" in values)

    @cached_property
    def rows_by_key(self) -> Counter[tuple[str, str]]:
        return Counter(map(key_of, self.rows))

    @cached_property
    def kinds_of_key(self) -> set[str]:
        return {kind for kind, _ in self.rows_by_key}

    def groups(self, values: Values) -> list[tuple[str, str]]:
        """Returns the keys of `by_key` under which the row's building may be."""
        keys = [("name", _name_or_stand_in(values))]
        if "address" in values:
            keys.append(("unnamed" if has_own_name(values) else "address", place_key(values["address"])))
        return [key for key in keys if key in self.by_key]

    def candidates(self, values: Values) -> list[Candidate] | None:
        """Returns the buildings that the row could be, or None if there are too many to compare."""
        if building := self.by_id.get(values.get("id")):
            found = [building]
        else:
            number = without_zeros(values["caan"].lower()) if "caan" in values else None
            sharing = max(
                self.rows_by_key[key_of(values)], 1 if number is None else self.rows_by_number[number]
            )
            limit = max(ALWAYS_COMPARED, MAX_COMPARISONS // sharing)
            parts = [self._nearby(key, values, limit) for key in self.groups(values)]
            if number is not None:
                parts.append(self._numbered(number, values, limit))
            if any(len(part) > limit for part in parts):
                return None
            found = [each for part in parts for each in part]
        unique = {each["id"]: each for each in found}.values()
        return [candidate for each in unique if (candidate := self.weigh(values, each))]

    def weigh(self, values: Values, building: Values) -> Candidate | None:
        """Returns how the row fits a building that shares its id, name or address, unless it cannot be it."""
        if not (link := _link(values, building)):
            return None
        evidence = compare(values, building)
        is_named = name_of(values) == name_of(building)
        if link is Link.NAME:
            key = key_of(values)
            evidence = evidence.without("name")
            if not is_named or key[0] == "address":
                # The address is what found the building, so agreeing in it is no further evidence.
                evidence = replace(evidence, agree=evidence.agree - {"address"})
            if evidence.rules_out_name():
                return None
            is_shared = self.rows_by_key[key] > 1 or len(self.by_key.get(key, ())) > 1
            is_common = key[0] == "name" and is_common_name(key[1])
            is_doubtful = evidence.doubts_name(is_common=is_common, is_shared=is_shared)
        else:
            is_doubtful = evidence.doubts_id()
            if link is not Link.ID and has_own_name(values) and has_own_name(building) and not is_named:
                # Where an id has several structures, another name is as likely to be one more of them.
                has_several = self.rows_by_number[without_zeros(values["caan"].lower())] > 1
                if has_several or (building["structure"] and "structure" not in values):
                    is_doubtful = is_doubtful or not evidence.has_same_year_and_area
        (campus, _, structure), (their_campus, _, their_structure) = identity(values), identity(building)
        rank = (
            link,
            bool(structure) and structure == their_structure,
            is_named,
            bool(evidence.agree) and not is_doubtful,
            evidence.weight,
            (campus == their_campus) + (structure == their_structure),
        )
        return Candidate(building, link, evidence, is_doubtful, rank)

    def _numbered(self, number: str, values: Values, limit: int) -> list[Values]:
        buildings = self.by_number.get(number, [])
        if len(buildings) <= ALWAYS_COMPARED:
            return buildings
        # Many campuses or facilities each have a building 1.
        index = self._index(("number", number), buildings)
        found = _in_same_place(index, values, _PLACES[:2], limit)
        return found if len(found) <= limit else index.get(("name", name_of(values)), found)[: limit + 1]

    def _nearby(self, key: tuple[str, str], values: Values, limit: int) -> list[Values]:
        """Returns the namesakes that may be where the row is, or that have its year and area."""
        buildings = self.by_key[key]
        if len(buildings) == 1:
            return buildings
        if "caan" in values:
            index = self._index((*key, "no CAAN"), (each for each in buildings if not each["caan"]))
        else:
            index = self._index(key, buildings)
        found = _in_same_place(index, values, _PLACES, limit)
        alike = index.get((values.get("year_built", 0), values.get("area_sf", 0)), [])
        if not alike or len(alike) > ALWAYS_COMPARED:
            return found
        return alike if len(found) + len(alike) > limit else found + alike

    def _index(self, group: Hashable, buildings: Iterable[Values]) -> Index:
        if (index := self._indexes.get(group)) is None:
            index = self._indexes[group] = defaultdict(list)
            for each in buildings:
                keys = [(place, place_key(each[place])) for place in _PLACES]
                for key in (*keys, ("name", name_of(each)), (each["year_built"], each["area_sf"]), "all"):
                    index[key].append(each)
        return index


def _in_same_place(index: Index, values: Values, places: Sequence[str], limit: int) -> list[Values]:
    """Narrows a group by whichever of the row's places leaves the fewest. It stops just past the limit."""
    choices = [
        [index.get((place, place_key(values[place])), []), index.get((place, ""), [])]
        for place in places
        if place in values
    ]
    lists = min(choices, key=lambda pair: sum(map(len, pair)), default=[index.get("all", [])])
    return [each for part in lists for each in part[: limit + 1]]


def _link(values: Values, building: Values) -> Link | None:
    if values.get("id") == building["id"]:
        return Link.ID
    campus, caan, structure = identity(values)
    their_campus, their_caan, their_structure = identity(building)
    if campus and their_campus and campus != their_campus:
        return None
    if structure != their_structure:
        if structure and their_structure:
            return None
        # A structure that an import named after its building is not one that a file must repeat.
        is_implied = bool(their_structure) and building["name"].lower().startswith(their_structure)
        if name_of(values) not in ("", name_of(building)) and has_own_name(building) and not is_implied:
            return None
    if not (caan and their_caan):
        return Link.NAME
    if caan == their_caan:
        return Link.CAAN
    return Link.CAAN_WITHOUT_ZEROS if without_zeros(caan) == without_zeros(their_caan) else None
