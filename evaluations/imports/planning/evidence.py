"""Weighs the evidence that a row and a building are the same building."""

import math
from dataclasses import dataclass, replace

from evaluations.imports.planning.keys import has_own_name, name_of, place_key, words
from evaluations.imports.reading.table import Values

NEAR_MILES, FAR_MILES = 0.1, 1.0
MILES_PER_DEGREE = 69.1
# Areas within the first share of each other agree, and areas beyond the second differ.
SAME_AREA, OTHER_AREA = 0.01, 0.1
# These are the facts that tell buildings apart, besides the coordinates, with the words for them.
FACTS = {
    "name": "name",
    "campus": "campus",
    "facility": "facility",
    "address": "address",
    "year_built": "year built",
    "area_sf": "area",
    "stories_above": "stories",
    "type_north_south": "type",
    "construction": "construction",
}
# These facts describe a building without naming or placing it.
MEASURES = frozenset(FACTS) - {"name", "campus", "facility", "address"}
# Unrelated buildings often agree in the other facts by chance.
_TELLING = frozenset({"name", "facility", "address", "point", "year_built", "area_sf"})
_YEAR_AND_AREA = frozenset({"year_built", "area_sf"})
# A name made only of these words, numbers and single letters is found on many campuses.
_COMMON_WORDS = frozenset(
    """
    addition admin administration and annex apartments area auditorium barn bldg block building cafeteria
    center central classroom classrooms commons covered east elementary field garage greenhouse gym gymnasium
    hall high house kitchen lab library main maintenance middle modular multipurpose music new north of office
    old original play pool portable school science shed shop south station storage the unit warehouse west
    wing
    """.split()  # noqa: SIM905
)


@dataclass(frozen=True, slots=True)
class Evidence:
    """The facts that both sides give. A name or area that is close, but not equal, is in neither set."""

    agree: frozenset[str]
    differ: frozenset[str]
    miles: float
    is_area_close: bool = False

    @property
    def is_far(self) -> bool:
        return self.miles > FAR_MILES

    @property
    def weight(self) -> int:
        """Only agreement counts. Otherwise the building of which least is known would win."""
        return len(self.agree) + self.telling

    @property
    def telling(self) -> int:
        """The number of agreements that are unlikely to be chance."""
        return len(self.agree & _TELLING)

    @property
    def has_same_year_and_area(self) -> bool:
        return self.agree >= _YEAR_AND_AREA

    @property
    def changes_most(self) -> bool:
        return len(self.differ) > max(2, len(self.agree))

    def without(self, *keys: str) -> "Evidence":
        return replace(self, agree=self.agree.difference(keys), differ=self.differ.difference(keys))

    def doubts_id(self) -> bool:
        """Whether a row with the building's id may come from an unrelated list."""
        if self.is_far or self.changes_most:
            return True
        if "name" in self.differ and self.differ & {"address", "facility"}:
            return not self.has_same_year_and_area
        is_renamed = "facility" in self.differ or ("name" in self.differ and len(self.differ) > 1)
        return is_renamed and not self.telling

    def rules_out_name(self) -> bool:
        """Whether a row with the building's name is plainly a building somewhere else."""
        if self.differ & {"address", "facility"}:
            return self.is_far or not self.has_same_year_and_area
        return self.is_far and bool(self.differ & _YEAR_AND_AREA) and "address" not in self.agree

    def doubts_name(self, *, is_common: bool, is_shared: bool) -> bool:
        """Whether a row with the building's name may be another building. The name must be left out first.

        `is_shared` says that several rows or several buildings have the name.
        """
        if self.is_far or self.changes_most or self.differ & {"address", "facility"}:
            return True
        # Among many namesakes, one is likely to have the row's year or its area by chance.
        is_confirmed = self.has_same_year_and_area or self.agree & {"facility", "address", "point"}
        if is_shared and (self.differ or self.is_area_close) and not is_confirmed:
            return True
        if not ((is_common or is_shared) and self.differ):
            return False
        return self.telling < (2 if self.differ >= _YEAR_AND_AREA else 1)

    def __str__(self) -> str:
        """Completes the sentence “That would ...”."""
        *first, last = [label for key, label in FACTS.items() if key in self.differ] or [""]
        changes = [f"move it {self.miles:,.0f} mile{'s' * (round(self.miles) > 1)}"] if self.is_far else []
        if last:
            changes.append(f"change its {', '.join(first)}{' and ' * bool(first)}{last}")
        return " and ".join(changes) or "change it"


def compare(values: Values, building: Values) -> Evidence:
    agree: set[str] = set()
    differ: set[str] = set()
    for key in FACTS:
        ours, theirs = values.get(key), building.get(key)
        if ours is None or theirs is None or theirs == "":
            continue
        if key == "name":
            is_same = _compare_names(values, building)
        elif ours == theirs:
            # A campus has many buildings, so sharing one says nothing.
            is_same = None if key == "campus" else True
        elif key == "area_sf":
            share = abs(ours - theirs) / max(ours, theirs)
            is_same = True if share <= SAME_AREA else None if share <= OTHER_AREA else False
        else:
            is_same = isinstance(ours, str) and place_key(ours) == place_key(theirs)
        if is_same is not None:
            (agree if is_same else differ).add(key)
    miles = 0.0
    if (ours := point_of(values)) and (theirs := point_of(building)):
        # A point that was stored rounded may be that far from the truth, so making it exact is no move.
        rounding = _rounding_miles(theirs)
        miles = _miles_between(ours, theirs)
        if miles <= NEAR_MILES and rounding <= FAR_MILES:
            agree.add("point")
        miles = 0.0 if miles <= rounding else miles
    is_area_close = (
        bool(values.get("area_sf") and building.get("area_sf")) and "area_sf" not in agree | differ
    )
    return Evidence(frozenset(agree), frozenset(differ), miles, is_area_close)


def changed_facts(values: Values, building: Values) -> list[str]:
    """Returns the known facts that the row changes at all. This is much quicker than `compare`."""
    changed = [
        key
        for key in FACTS
        if key in values and values[key] != building[key] and building[key] not in (None, "")
    ]
    if "latitude" in values and point_of(building) not in (None, (values["latitude"], values["longitude"])):
        changed.append("point")
    return changed


def is_common_name(name: str) -> bool:
    return not _own_words(name)


def point_of(values: Values) -> tuple[float, float] | None:
    for prefix in ("", "site__"):
        if (latitude := values.get(f"{prefix}latitude")) is not None:
            return latitude, values[f"{prefix}longitude"]
    return None


def _compare_names(values: Values, building: Values) -> bool | None:
    if not (has_own_name(values) and has_own_name(building)):
        return None
    if name_of(values) == name_of(building):
        return None if is_common_name(values["name"]) else True
    ours, theirs = ("".join(words(each["name"])) for each in (values, building))
    is_similar = ours in theirs or theirs in ours or _own_words(values["name"]) & _own_words(building["name"])
    return None if is_similar else False


def _own_words(name: str) -> set[str]:
    return {word for word in words(name) if len(word) > 1 and not word.isdigit()} - _COMMON_WORDS


def _miles_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    north, other_north = math.radians(one[0]), math.radians(other[0])
    across = math.sin(math.radians(one[1] - other[1]) / 2) ** 2
    haversine = math.sin((north - other_north) / 2) ** 2 + math.cos(north) * math.cos(other_north) * across
    return MILES_PER_DEGREE * math.degrees(2 * math.asin(min(1.0, math.sqrt(haversine))))


def _rounding_miles(point: tuple[float, float]) -> float:
    for decimals in (0, 1):
        if all(round(each, decimals) == each for each in point):
            return MILES_PER_DEGREE * 0.1**decimals / math.sqrt(2)
    return 0.0
