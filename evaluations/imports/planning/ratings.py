"""Works out what a row's rating does to a building's ratings. It can add or correct one, never remove one."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import uuid4

from evaluations.imports.reading.table import Values
from evaluations.imports.reading.words import RatingValue
from seismic.buildings import current_rating
from seismic.buildings.current_rating import Row, Verdict, effective_date

NO_CHOICE = dict.fromkeys(current_rating.CHOICE_FIELDS)


@dataclass(frozen=True)
class Outcome:
    """The changes to a building's ratings.

    `rating` is the row's rating as it will be stored, and `before` is the stored rating that it corrects, if
    any. `answered` is another stored rating, before and after recording the user's choice of the current one.
    """

    rating: Values | None = None
    before: Values | None = None
    answered: tuple[Row, Row] | None = None
    verdict: Verdict | None = None
    warning: str = ""


def from_row(values: Values, now: datetime) -> Values:
    rated, when = values["rating"], values.get("rating_date")
    return {
        "id": uuid4(),
        "level": rated.level,
        "old_word": rated.old_word,
        "year": when.year if when else None,
        "rated_on": when.day if when else None,
        "basis": values.get("rating_basis", ""),
        "created_at": now,
        "is_issued": False,
        "is_corrected": False,
        **NO_CHOICE,
    }


def outcome(row_rating: Values, stored_ratings: list[Values], ask: Callable[[], str | None]) -> Outcome:
    """Compares the row's rating with the stored ones, of which the current one must come first.

    `ask` returns the user's choice between the file's rating and the register's, when only one of them has a
    date.
    """
    issued = max((each for each in stored_ratings if each["is_issued"]), key=effective_date, default=None)
    existing = _find_same_rating(row_rating, stored_ratings)
    merged = _merged(existing, row_rating) if existing else row_rating
    if merged == existing:
        return Outcome()
    if issued and (
        existing is issued or not row_rating["year"] or effective_date(merged) >= effective_date(issued)
    ):
        if existing is issued and _level_or_word(row_rating) == _level_or_word(issued):
            return Outcome()
        return Outcome(
            warning=f"Not imported: the issued evaluation's rating ({label(issued)}) takes precedence."
        )
    if existing and existing["is_issued"]:
        return Outcome()
    if not (row_rating["level"] or row_rating["year"]) and stored_ratings and stored_ratings[0]["level"]:
        return Outcome(
            warning=f"Not imported: an older rating with no date cannot replace {label(stored_ratings[0])}."
        )
    others = [each for each in stored_ratings if each is not existing]
    verdict = current_rating.decide([merged, *others])
    pair = [each for each in (verdict.current, verdict.alternative) if each]
    if verdict.is_in_doubt and merged in pair:
        pair.remove(merged)
        return _with_answer(merged, existing, pair[0], others, ask())
    warning = f"{label(verdict.current)} stays current, so this is added only as an earlier rating."
    return Outcome(merged, existing, verdict=verdict, warning="" if verdict.current is merged else warning)


def label(rating: Row | None) -> str:
    if not rating:
        return ""
    when = rating["rated_on"] or rating["year"]
    return f"{_level_or_word(rating)}{f', {when}' if when else ''}"


def _with_answer(
    new_rating: Values, before: Values | None, stored: Row, others: list[Values], answer: str | None
) -> Outcome:
    answered = None
    if answer in ("file", "register"):
        undated, choice_fields = current_rating.record_choice(
            *((new_rating, stored) if answer == "file" else (stored, new_rating))
        )
        if undated is new_rating:
            new_rating = new_rating | choice_fields
        else:
            answered = (stored, {**stored, **choice_fields})
    rest = [answered[1] if answered and each is stored else each for each in others]
    verdict = current_rating.decide([new_rating, *rest])
    ending = "is used until you choose" if verdict.is_in_doubt else "is current, as you chose"
    warning = (
        f"The register has {label(stored)}. Only one of the two has a date, so "
        f"{_level_or_word(verdict.current or new_rating)} {ending}."
    )
    return Outcome(new_rating, before, answered, verdict, warning)


def _find_same_rating(row_rating: Values, stored_ratings: list[Values]) -> Values | None:
    """Returns the stored rating that the row repeats or corrects, if any."""
    same_level = [each for each in stored_ratings if _level_or_word(each) == _level_or_word(row_rating)]
    current = [each for each in stored_ratings[:1] if each in same_level]
    if not row_rating["year"]:
        last_undated = [each for each in stored_ratings if not each["year"]][:1]
        return next((each for each in (*current, *last_undated) if each in same_level), None)
    same_year = [each for each in same_level if each["year"] == row_rating["year"]]
    same_date = [
        e
        for e in stored_ratings
        if (e["year"], e["rated_on"]) == (row_rating["year"], row_rating["rated_on"])
    ]
    candidates = [
        *(each for each in same_date if each in same_level),
        *(each for each in same_year if not (each["rated_on"] and row_rating["rated_on"])),
        *(each for each in current if not each["year"]),
        *same_date,
    ]
    return next(iter(candidates), None)


def _merged(existing: Values, row_rating: Values) -> Values:
    changes: dict[str, Any] = {name: row_rating[name] for name in ("year", "rated_on") if row_rating[name]}
    if changes:
        changes |= NO_CHOICE
    # Reading a cell collapses its whitespace, which does not count as a change.
    if row_rating["basis"] and row_rating["basis"].split() != existing["basis"].split():
        changes["basis"] = row_rating["basis"]
    if _level_or_word(row_rating) != _level_or_word(existing):
        changes |= {"level": row_rating["level"], "old_word": row_rating["old_word"]}
    return existing | changes


def _level_or_word(rating: Row) -> RatingValue:
    """Returns the rating as an export writes it: the level if it has one, or else the older word."""
    return RatingValue(rating["level"], "" if rating["level"] else rating["old_word"])
