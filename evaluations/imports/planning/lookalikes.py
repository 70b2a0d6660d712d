"""Warns of a new building that may duplicate another under a different spelling, campus or address."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence

from evaluations.imports.planning.evidence import compare
from evaluations.imports.planning.keys import describe, name_of
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values

# Only this many buildings of one name are compared. A name as common as that, such as Shed, says little.
MAX_COMPARED = 20
_FILLER = re.compile(r"\b(?:the|building|bldg)\b|[\W_]")


def warn_of_lookalikes(
    table: Table, matched: Mapping[int, Values], register: Sequence[Values], findings: Findings
) -> None:
    new = [(number, values) for number, values in table.rows if number not in matched and "name" in values]
    if not new or (not register and all("caan" in values for _, values in new)):
        return
    heading = table.heading("name", "address")
    already_reported = findings.bad_rows | {
        each.row for each in findings.problems if each.column in (heading, "")
    }
    claimed = {building["id"] for building in matched.values()}
    # Each entry has its row number in the file, or 0 for a building of the register.
    known: dict[str, list[tuple[int, Values]]] = defaultdict(list)
    for building in register:
        known[_loose_key(building["name"])].append((0, building))
    for number, values in new:
        same_name = known[_loose_key(values["name"])]
        if number not in already_reported and "id" not in values:
            for row, other in same_name[:MAX_COMPARED]:
                is_free = not row and other["id"] not in claimed
                if _may_be_same_building(values, other, is_free=is_free):
                    where = f"row {row}" if row else f"“{describe(other)}” in the register"
                    findings.warn(
                        number, heading, f"This will be added as a new building, but it looks like {where}."
                    )
                    break
        same_name.append((number, values))


def _loose_key(text: str) -> str:
    return _FILLER.sub("", unicodedata.normalize("NFKD", text.casefold()))


def _may_be_same_building(values: Values, other: Values, *, is_free: bool) -> bool:
    """`is_free` says that the other is a building of the register which no row of the file matches."""

    def differ(key: str) -> bool:
        return bool(values.get(key) and other.get(key)) and values[key].lower() != other[key].lower()

    years = {values.get("year_built"), other.get("year_built")} - {None}
    if differ("structure") or (len(years) > 1 and not is_free):
        return False
    if differ("caan") and (not is_free or differ("campus") or name_of(values) != name_of(other)):
        return False
    campus, other_campus = (_loose_key(each.get("campus", "")) for each in (values, other))
    if not (campus in other_campus or other_campus in campus or (values.get("caan") and other.get("caan"))):
        return False
    evidence = compare(values, other)
    if evidence.is_far or "facility" in evidence.differ:
        return evidence.has_same_year_and_area
    if differ("caan"):
        return not evidence.differ and bool(evidence.agree)
    return is_free or not evidence.differ - {"name", "campus", "address"}
