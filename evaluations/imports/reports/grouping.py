"""Chooses which of several reports on one building gives its values. This is plain Python."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import datetime

from evaluations.imports.planning import ratings
from evaluations.imports.reading.table import Values
from seismic.buildings import current_rating

Row = tuple[int, Values]


def groups(rows: Iterable[Row], key: Callable[[Row], Hashable]) -> list[list[Row]]:
    found: dict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        found[key(row)].append(row)
    return list(found.values())


def stated_identity(row: Row) -> Hashable:
    """Is equal for reports that name their building in the same way."""
    number, values = row
    if "id" in values:
        return values["id"]
    if not values.keys() & {"caan", "address"}:
        return number
    keys = ("campus", "structure", "name", "caan" if "caan" in values else "address")
    return tuple(values.get(key, "").lower() if key == "caan" else loose(values.get(key, "")) for key in keys)


def loose(text: str) -> str:
    return re.sub(r"\b(?:the|building|bldg|and)\b|[\W_]", "", text.casefold())


def leader(group: Sequence[Row], now: datetime) -> Row:
    """Returns the report whose rating would be current. Where the dates do not decide, that is the worse."""
    rated = [
        (ratings.from_row(values, now), (number, values)) for number, values in group if "rating" in values
    ]
    if not rated:
        return max(group, key=lambda row: len(row[1]))
    rated.sort(key=lambda each: (current_rating.severity(each[0]), len(each[1][1])), reverse=True)
    dated = [each for each in rated if each[0]["year"]]
    candidates = [each for each in rated if not each[0]["year"]][:1]
    if dated:
        candidates.append(max(dated, key=lambda each: current_rating.effective_date(each[0])))
    current = current_rating.decide(rating for rating, _ in candidates).current
    return next(row for rating, row in candidates if rating is current)
