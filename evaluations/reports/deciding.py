"""Decides a report's entries from all that its pages say. A doubt gives a note, and never a guess."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from evaluations.imports.reading.words import RatingDate
from evaluations.reports import finding, labels, limits, plain_rows, titles, values
from evaluations.reports.finding import Finding, Rank
from evaluations.reports.pages import Page
from evaluations.reports.results import Entry, Report
from evaluations.reports.sections import RATING_FIELDS

MAX_CONTEXT_LENGTH = 240
# A scan may have a stamp or a page number as text.
MIN_CHARACTERS = 40
# A report often shortens these in its page headers, so another spelling is no reason to read none.
_DESCRIPTIONS = {"name", "address", "campus"}
_DRAFT = re.compile(
    r"^[ \t]*(?:D ?R ?A ?F ?T\b(?!\w| [a-z])|Draft\b.{0,20}\bnot (?:issued|for))|\bDRAFT\W*$", re.M
)
_DRAFT_NOTE = "This report is marked as a draft, so its rating was not read."


class Reading(NamedTuple):
    value: values.Value | None
    source: Finding


def read_pages(pages: Iterable[Page], count: int) -> Report:
    readings: dict[str, list[Reading]] = defaultdict(list)
    has_text = is_draft = False
    last_page = 0
    rows: list[plain_rows.Row] = []
    for page in pages:
        last_page = page.number
        found = list(finding.find(page))
        rows += (own_rows := list(plain_rows.find(page, found)))
        if not readings:
            found += titles.find(page)
        has_text = has_text or len(page.text.strip()) >= MIN_CHARACTERS
        if page.number == 1 or any(
            each.key == "rating" for each in [*found, *(row.finding for row in own_rows)]
        ):
            is_draft = is_draft or bool(_DRAFT.search(page.text))
        # A lone “Area” on a later page is more likely in a calculation than in a table about the building.
        is_data_page = page.number == 1 or len({each.key for each in found if each.parse()}) > 1
        for each in found:
            if each.rank < Rank.MAYBE or is_data_page:
                _add(readings, each)
    rows = plain_rows.in_tables(rows)
    _add_plain_rows(readings, rows)
    if len(caans := _distinct(_best(readings.get("caan", [])))) > 1:
        # There is no telling which building each of the other values belongs to.
        problem = f"This PDF is about more than one building. Its CAANs include {_quoted(caans)}."
        return Report(name="", pages=count, problem=problem)
    entries, notes = _decide(readings, is_draft)
    if noted := [labels.TITLES[each.key] for each, has_note in rows if has_note and each.key in entries]:
        notes.append(
            "Its table has no columns, so check that these are entries and not the start of a note: "
            f"{', '.join(dict.fromkeys(noted))}."
        )
    if last_page < count:
        notes.append(f"Only the first {last_page} of its {count:,} pages were read.")
    if _is_report(readings):
        return Report(name="", pages=count, entries=entries, notes=tuple(notes))
    return Report(name="", pages=count, problem=limits.UNKNOWN_LAYOUT if has_text else limits.SCAN)


def _add(readings: dict[str, list[Reading]], found: Finding) -> None:
    for reading in [Reading(value, found) for value in found.parse()] or [Reading(None, found)]:
        readings[reading.value.key if reading.value else found.key].append(reading)


def _add_plain_rows(readings: dict[str, list[Reading]], rows: list[plain_rows.Row]) -> None:
    """Adds each row, in place of any earlier attempt at its line that gave no value."""
    for key, earlier in readings.items():
        readings[key] = [
            each
            for each in earlier
            if each.value
            or not any(
                row.page == each.source.page and plain_rows.is_same_line(each.source, row.context)
                for row, _ in rows
            )
        ]
    for row in rows:
        _add(readings, row.finding)


def _is_report(readings: dict[str, list[Reading]]) -> bool:
    """A letter or an invoice may have a name and an address too."""
    keys = {key for key, found in readings.items() if any(each.value for each in found)}
    return bool(keys - _DESCRIPTIONS and len(keys) > 1) or (
        "rating" in readings and bool(keys & {"name", "rating"})
    )


def _decide(readings: dict[str, list[Reading]], is_draft: bool) -> tuple[dict[str, Entry], list[str]]:
    entries, notes = {}, [_DRAFT_NOTE] if is_draft else []
    for key, title in labels.TITLES.items():
        if is_draft and key in RATING_FIELDS:
            continue
        best = _best(readings.get(key, []))
        distinct = _distinct(best)
        unread = [each for each in best if each.source.written and not each.value]
        is_respelled = key in _DESCRIPTIONS and len({each.source.page for each in distinct}) == len(distinct)
        if len(distinct) == 1 or (distinct and is_respelled):
            value, source = distinct[0]
            assert value
            entries[key] = Entry(value.text, source.page, _shortened(source.context, MAX_CONTEXT_LENGTH))
            # A long entry that is not a value is a paragraph that starts with the label's words.
            if others := distinct[1:] + [each for each in unread if len(each.source.written) <= 40]:
                notes.append(
                    f"The {title} was read as {_quoted(distinct[:1])}, "
                    f"but the report also has {_quoted(others)}."
                )
        elif distinct:
            notes.append(f"The {title} was not read, because the report gives several: {_quoted(distinct)}.")
        elif unread:
            notes.append(f"The {title} was not read, because {_quoted(unread[:1])} is not one clear value.")
    if both := entries.pop("building_type", None):
        for key in ("type_north_south", "type_east_west"):
            if not any(each.source.written for each in readings.get(key, [])):
                entries[key] = both
    if "name" in entries and "structure" in entries:
        name = entries["name"]
        entries["name"] = replace(name, text=name.text.removesuffix(f", {entries['structure'].text}"))
    return entries, notes


def _best(readings: list[Reading]) -> list[Reading]:
    """Returns the readings of the best rank. An empty entry is not filled from a vaguer label elsewhere."""
    if title := _title_with_every_word(readings):
        return [title]
    if filled := [each for each in readings if each.source.written and each.source.rank < Rank.MAYBE]:
        readings = filled
    rank = min((each.source.rank for each in readings), default=Rank.LISTED)
    best = [each for each in readings if each.source.rank == rank]
    if rank >= Rank.MAYBE and best and best[0].source.key not in ("caan", "rating"):
        return [each for each in best if each.source.page == best[0].source.page]
    return best


def _title_with_every_word(readings: list[Reading]) -> Reading | None:
    """Returns the title's name or address, if the labeled ones are only the same or shorter."""
    title = next((each for each in readings if each.source.rank == Rank.TITLE), None)
    labeled = " ".join(each.source.written for each in readings if each.source.rank == Rank.LABELED)
    if title and set(labels.simplified(labeled).split()) - {"and"} <= set(
        labels.simplified(title.source.written).split()
    ):
        return title
    return None


def _distinct(readings: list[Reading]) -> list[Reading]:
    """Returns the first reading of each value. A year agrees with a date in that year."""
    first: dict[object, Reading] = {}
    for reading in readings:
        if reading.value:
            first.setdefault(reading.value.meaning, reading)
    for day in [each for each in first if isinstance(each, RatingDate) and each.day]:
        first.pop(RatingDate(day.year, None), None)
    return list(first.values())


def _quoted(readings: list[Reading]) -> str:
    quotes = (f"“{_shortened(source.written, 80)}” on page {source.page}" for _, source in readings[:4])
    return ", ".join(dict.fromkeys(quotes))


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
