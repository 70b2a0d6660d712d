"""Matches each row of a file to a building of the register, if there is one."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from uuid import UUID

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values

Index = dict[str, list[Values]]
Identity = tuple[str, str, str]
# These fields tell apart buildings that share a name and have no CAAN.
_DISTINGUISHING_FIELDS = {"area_sf", "year_built", "address", "latitude"}


def identity(values: Values) -> Identity:
    return (
        values.get("campus", "").lower(),
        values.get("caan", "").lower(),
        values.get("structure", "").lower(),
    )


def name_of(values: Values) -> str:
    return " ".join(values.get("name", "").casefold().replace("’", "'").split())


def without_zeros(caan: str) -> str:
    """Returns what is left of a CAAN such as 0042 or 0107.10 after a spreadsheet treats it as a number."""
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", caan):
        return caan
    return (caan.rstrip("0").removesuffix(".") if "." in caan else caan).lstrip("0")


class Matcher:
    """Makes the exact matches first, so that a looser match cannot take a building from its own row."""

    def __init__(self, register: Sequence[Values], table: Table, findings: Findings) -> None:
        self.table, self.findings = table, findings
        self.by_id = {building["id"]: building for building in register}
        self.by_identity = {identity(building): building for building in register if building["caan"]}
        self.by_number = _index(self.by_identity.values(), lambda each: without_zeros(each["caan"].lower()))
        self.by_name = _index(register, name_of)
        self.claimed: set[UUID] = set()

    def match(self) -> dict[int, Values]:
        if not self.by_id:
            return {}
        matched, unmatched = {}, []
        for number, values in self.table.rows:
            if building := self.by_id.get(values.get("id")) or self.by_identity.get(identity(values)):
                matched[number] = building
            else:
                unmatched.append((number, values))
        self.claimed = {building["id"] for building in matched.values()}
        for number, values in unmatched:
            building = self._by_caan(number, values) if "caan" in values else None
            if building := building or self._by_name(number, values):
                matched[number] = building
        return matched

    def _by_caan(self, number: int, values: Values) -> Values | None:
        caan, heading = values["caan"].lower(), self.table.heading("caan")
        candidates = [
            each for each in self.by_number.get(without_zeros(caan), ()) if _is_compatible(each, values)
        ]
        if same := [
            each for each in candidates if each["caan"].lower() == caan and each["id"] not in self.claimed
        ]:
            return self._single_match(number, values, same, heading)
        if not (others := [each for each in candidates if each["caan"].lower() != caan]):
            return None
        answer = self.findings.ask("lost_zeros")
        if answer == "different" or not (building := self._single_match(number, values, others, heading)):
            return None
        known = f"The register has {building['caan']}, {building['name']}."
        if answer is None and name_of(building) != name_of(values):
            self.findings.error(
                number, heading, f"{known} Is {values['caan']} the same building, with its zeros dropped?"
            )
        elif answer is None:
            self.findings.warn(
                number,
                heading,
                f"{known} {values['caan']} has the same name, so it is treated as that building.",
            )
        del values["caan"]
        return building

    def _by_name(self, number: int, values: Values) -> Values | None:
        heading = self.table.heading("name")
        same_name = [each for each in self.by_name.get(name_of(values), ()) if _is_compatible(each, values)]
        # The rows of an export are distinct buildings with their own ids, even when imported into another
        # register.
        if "id" in values and "caan" not in values and len(same_name) > 1:
            return self._claim_identical_building(values, same_name)
        if "caan" not in values:
            return self._single_match(number, values, same_name, heading)
        unclaimed = [each for each in same_name if not each["caan"] and each["id"] not in self.claimed]
        if building := self._single_match(number, values, unclaimed, heading):
            self.findings.warn(
                number,
                heading,
                "This row is matched to the building with the same name, which has no CAAN yet.",
            )
        elif with_other_caan := [
            each for each in same_name if each["id"] not in self.claimed and each["caan"]
        ]:
            message = (
                f"The register has a building with this name under CAAN {with_other_caan[0]['caan']}. "
                "This row will be added as a new building."
            )
            self.findings.warn(number, heading, message)
        return building

    def _claim_identical_building(self, values: Values, same_name: list[Values]) -> Values | None:
        unclaimed = [each for each in same_name if each["id"] not in self.claimed]
        candidates = [
            each
            for each in unclaimed
            if all(each[key] == values[key] for key in values.keys() & _DISTINGUISHING_FIELDS)
        ]
        # The building with the fewest values is taken, so that a more complete one is left for its own row.
        building = min(
            candidates, key=lambda each: sum(bool(each[key]) for key in _DISTINGUISHING_FIELDS), default=None
        )
        if building:
            self.claimed.add(building["id"])
        return building

    def _single_match(self, number: int, values: Values, found: list[Values], heading: str) -> Values | None:
        """Narrows the candidates down to one, and reports an error if several remain."""
        if "caan" not in values and "address" in values:
            found = [each for each in found if each["address"].lower() in ("", values["address"].lower())]
        for key in (name_of, lambda each: identity(each)[::2], lambda each: each.get("address", "").lower()):
            if len(found) > 1:
                found = [each for each in found if key(each) == key(values)] or found
        if len(found) > 1:
            message = f"This row could be any of {len(found)} buildings. Add its CAAN, campus or structure."
            self.findings.error(number, heading, message)
        return found[0] if found else None


def _is_compatible(building: Values, values: Values) -> bool:
    """Whether the row's campus and structure allow it to be this building."""
    (campus, _, structure), (their_campus, _, their_structure) = identity(building), identity(values)
    if campus and their_campus and campus != their_campus:
        return False
    if structure == their_structure:
        return True
    return not (structure and their_structure) and name_of(values) in ("", name_of(building))


def _index(buildings: Iterable[Values], key: Callable[[Values], str]) -> Index:
    index: Index = defaultdict(list)
    for building in buildings:
        index[key(building)].append(building)
    return index
