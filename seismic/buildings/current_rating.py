"""The rule that decides which of a building's ratings is current.

It is plain Python, so that an import's preview can apply it too. Buildings and ratings are passed as mappings
of their columns.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

Row = Mapping[str, Any]

# IV is the level that a retrofit must reach.
ACCEPTABLE = ("I", "II", "III", "IV")
FAILING = ("V", "VI", "VII")
# The older words (Good to Very poor) are not levels. They sort first, so that any level prevails over one
# until a user chooses otherwise.
_BEST_TO_WORST = ("good", "fair", "poor", "very_poor", *ACCEPTABLE, *FAILING)

# These record a user's choice between an undated rating and a dated one.
CHOICE_FIELDS = ("newer_than", "older_than")
# The rule reads these fields of a rating.
RATING_FIELDS = (
    *("id", "level", "old_word", "year", "rated_on", "created_at", "is_issued", "is_corrected"),
    *CHOICE_FIELDS,
)
# The rule's result is stored in these fields of a building.
DERIVED_FIELDS = ("rating", "rated_on", "current_rating_id", "is_rating_in_doubt")


@dataclass(frozen=True)
class Verdict:
    """The rule's result.

    `alternative` could be the current rating instead, since one of the two has no date.
    """

    current: Row | None = None
    alternative: Row | None = None
    is_in_doubt: bool = False


def decide(ratings: Iterable[Row]) -> Verdict:
    """Chooses between the latest dated rating and the most recently recorded undated one."""
    candidates = [each for each in ratings if not each["is_corrected"]]
    if len(candidates) < 2:
        return Verdict(candidates[0] if candidates else None)
    candidates.sort(key=lambda each: (each["created_at"], str(each["id"])), reverse=True)
    dated = max((each for each in candidates if each["year"]), key=effective_date, default=None)
    undated = next((each for each in candidates if not each["year"]), None)
    if not dated or not undated:
        return Verdict(dated or undated)
    # The undated rating is known to be older if an evaluation was issued, since its evaluator could see that
    # rating, or if it is only an older word, since those were used before the levels.
    is_outranked = any(each["is_issued"] for each in candidates) or (dated["level"] and not undated["level"])
    if is_outranked or severity(dated) == severity(undated):
        return Verdict(dated)
    if undated["older_than"] and undated["older_than"] <= effective_date(dated):
        return Verdict(dated, undated)
    if undated["newer_than"] and undated["newer_than"] >= effective_date(dated):
        return Verdict(undated, dated)
    better, worse = sorted((dated, undated), key=severity)
    return Verdict(worse, better, is_in_doubt=True)


def record_choice(chosen: Row, other: Row) -> tuple[Row, dict[str, date | None]]:
    """Returns the undated one of the two ratings, and the fields that record the user's choice on it.

    The choice is stored as a date, so it still applies after the dated rating is deleted.
    """
    if chosen["year"]:
        return other, {"newer_than": None, "older_than": effective_date(chosen)}
    return chosen, {"newer_than": effective_date(other), "older_than": None}


def derived_values(verdict: Verdict) -> dict[str, Any]:
    current = verdict.current or {}
    return {
        "rating": current.get("level") or None,
        "rated_on": current.get("rated_on"),
        "current_rating_id": current.get("id"),
        "is_rating_in_doubt": verdict.is_in_doubt,
    }


def priority_changes(building: Row, level: str | None) -> dict[str, str]:
    """Returns the changes to a building's priority.

    A priority lapses when the rating becomes acceptable, and is restored if the rating stops being
    acceptable.
    """
    was_acceptable, is_acceptable = building["rating"] in ACCEPTABLE, level in ACCEPTABLE
    if is_acceptable and not was_acceptable:
        return {"priority": "", "lapsed_priority": building["priority"]}
    if was_acceptable and not is_acceptable:
        return {"priority": building["priority"] or building["lapsed_priority"], "lapsed_priority": ""}
    return {}


def effective_date(rating: Row) -> date:
    """Returns the date of a dated rating. A year alone counts as January 1 of that year."""
    return rating["rated_on"] or date(rating["year"], 1, 1)


def severity(rating: Row) -> int:
    return _BEST_TO_WORST.index(rating["level"] or rating["old_word"])
