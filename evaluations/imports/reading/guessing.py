"""Guesses which field each column holds, from its heading and its cells."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from evaluations.imports.reading import fitting
from evaluations.imports.reading.addresses import ADDRESS_PARTS
from evaluations.imports.reading.fields import (
    CURRENT_WORDS,
    EXTRA,
    EXTRA_PREFIX,
    FIELDS,
    IGNORE,
    VOCABULARY,
    spell_out,
    words_of,
)
from seismic.spreadsheets import cells, headings
from seismic.spreadsheets.headings import Match
from seismic.spreadsheets.reading import Cell

# A column is read as one of these only if no other field takes it: a school's name may be the only name.
_SECOND_CHOICES = ("facility", "construction", "use")
_FACILITY_WORDS = {"facility", "school", "site", "installation", "complex", "property"}
_PARCEL_WORDS = {"parcel", "apn", "pin", "bbl", "lot", "tax"}
_COUNTER_WORDS = {"object", "oid", "fid", "row", "global", "feature"}


@dataclass
class Column:
    index: int
    heading: str
    examples: list[str]
    is_headed: bool = True
    # `guess` is the field that the heading and cells suggest. `target` is the field after the user's choices
    # are applied.
    guess: str = IGNORE
    target: str = IGNORE

    @property
    def unit(self) -> str:
        return headings.normalize(spell_out(self.heading))[1]


def is_export(columns: list[Column], filled: list[list[Cell]]) -> bool:
    """Whether the file is a Shearworks export, whose headings are the fields' own names."""
    own = {each.heading: each for each in columns if not each.heading.lower().startswith(EXTRA_PREFIX)}
    has_ids = "id" in own and fitting.most_fit("id", filled[own["id"].index])
    return len(own.keys() & FIELDS.keys()) > (len(own) / 2 if has_ids else 20)


def guess(columns: list[Column], filled: list[list[Cell]], rows: Sequence[list[Cell]]) -> None:
    """Gives each field to its best column.

    `rows` is a sample of the rows, and `filled` holds each column's nonblank cells in that sample.
    """
    is_own = is_export(columns, filled)
    for column in columns:
        if column.heading.lower().startswith(EXTRA_PREFIX):
            column.guess = EXTRA
        elif is_own and column.heading in FIELDS:
            column.guess = column.heading
    candidates = _candidates(columns, filled)
    taken = {column.guess: column for column in columns}
    for match, column in sorted(candidates, key=lambda each: _order(each[0], each[1], filled[each[1].index])):
        if match.key not in taken and column.guess == IGNORE:
            column.guess = match.key
            taken[match.key] = column
    if not is_own and "caan" in taken:
        _reconsider_id(taken, filled, rows)
    for column in columns:
        if column.guess == IGNORE and contradicted_field(column, filled[column.index]):
            column.guess = EXTRA


def _candidates(columns: list[Column], filled: list[list[Cell]]) -> list[tuple[Match, Column]]:
    all_words = {word for column in columns for word in words_of(column.heading)}
    found = [
        (match, column)
        for column in columns
        for match in VOCABULARY.meanings(column.heading)
        if _is_possible(match, words_of(column.heading), filled[column.index], all_words)
    ]
    return _with_one_form_of_address(found, filled)


def _with_one_form_of_address(
    found: list[tuple[Match, Column]], filled: list[list[Cell]]
) -> list[tuple[Match, Column]]:
    """Keeps the parts of an address only if they are needed, because no column has it whole."""
    streets = [
        column
        for match, column in found
        if match.key in ("address", "street_name")
        and not fitting.most_fit("house_number", filled[column.index])
    ]
    # A bare “No.” is a house number only where the street follows it.
    houses = [
        column
        for match, column in found
        if match.key == "house_number"
        and (
            words_of(column.heading) != ["number"] or any(column.index + 1 == each.index for each in streets)
        )
    ]
    if not houses or not streets or any(fitting.are_whole_addresses(filled[each.index]) for each in streets):
        return [(match, column) for match, column in found if match.key not in ADDRESS_PARTS]
    has_street_name = any(match.key == "street_name" for match, _ in found)
    return [
        (match, column)
        for match, column in found
        if (match.key != "house_number" or column in houses)
        and (match.key != "address" or not has_street_name)
    ]


def _is_possible(match: Match, words: list[str], sample: list[Cell], all_words: set[str]) -> bool:
    """Whether the cells, and the words of the file's other headings, allow this meaning of a heading."""
    if match.key == "structure" and "block" in words:
        is_numbered = any(re.match(r"\d{3}", cells.text(cell)) for cell in sample)
        return "lot" not in all_words and not (is_numbered and fitting.are_codes(sample))
    # STR may stand for a structure, so it is a street only beside a street's direction or suffix.
    if "str" in words and match.key in ADDRESS_PARTS and all_words.isdisjoint(("direction", "suffix")):
        return False
    if not match.is_doubtful:
        return not fitting.contradicts(match.key, sample)
    # A school district groups its schools as a campus does its buildings. A city's districts do not.
    if match.key == "campus" and "district" in words and all_words.isdisjoint(("school", "facility", "site")):
        return False
    if match.key == "name" and "description" in words and not fitting.are_names(sample):
        return False
    if match.key == "name" and words == ["structure"]:
        others = ("structure", "construction", "building_type")
        return fitting.most_fit("name", sample) and not any(fitting.most_fit(key, sample) for key in others)
    if match.key == "caan" and words in (["building"], ["asset"], ["facility"]):
        return fitting.are_codes(sample) and fitting.most_fit("caan", sample)
    if match.key == "caan" and _COUNTER_WORDS.intersection(words):
        return bool(sample)
    # A heading that calls them the buildings' IDs outweighs their rising by one.
    if match.key == "caan" and words[-2:] in (["building", "id"], ["structure", "id"], ["asset", "id"]):
        return fitting.are_ids(sample, may_count_rows=True)
    # Each unknown word gets a question, so one known word is enough under a heading that says whose status.
    if match.key == "status" and len(words) > 1:
        return any(fitting.fits("status", cell) for cell in sample)
    if match.key == "building_type" and words != ["type"]:
        return any(fitting.fits(key, cell) for cell in sample for key in ("building_type", "construction"))
    return fitting.most_fit(match.key, sample)


def _order(match: Match, column: Column, sample: list[Cell]) -> tuple[object, ...]:
    """Sorts the best first: values that fit, then the most specific, the most recent and the best named."""
    is_misfit = match.key not in ("name", "caan", "rating") and not fitting.most_fit(match.key, sample)
    return (
        match.key not in ADDRESS_PARTS,
        match.key in _SECOND_CHOICES,
        not sample,
        is_misfit,
        generality(match.key, set(words_of(column.heading)), sample),
        match.is_doubtful,
        -_recency(column.heading),
        match,
        column.index,
    )


def generality(key: str, words: set[str], sample: list[Cell]) -> int:
    """Returns 0 for a column that is about the building itself, and more the less it is."""
    if key == "address":
        return 0 if fitting.are_whole_addresses(sample) else 1
    if key == "area_sf":
        return 0 if words & {"gross", "gba", "gfa", "ogsf50"} else 1
    # A building's code is often just a short name, which may change.
    if key == "caan" and "code" in words and "building" in words:
        return 1
    if key not in ("name", "caan") or words & {"building", "structure", "caan"}:
        return 0
    if key == "name":
        return 2 if "description" in words else 1 if words & _FACILITY_WORDS else 0
    if words & (_COUNTER_WORDS | _PARCEL_WORDS):
        return 4 if words & _COUNTER_WORDS else 3
    return 0 if "asset" in words else 1 if fitting.share_distinct(sample) > 0.9 else 2


def _reconsider_id(taken: dict[str, Column], filled: list[list[Cell]], rows: Sequence[list[Cell]]) -> None:
    """Gives up an ID that would make different buildings seem to be one."""
    column = taken["caan"]
    words, sample = set(words_of(column.heading)), filled[column.index]
    is_own = bool(words & {"building", "structure", "asset", "caan"})
    is_shared = fitting.share_distinct(sample) < 1
    if words & _COUNTER_WORDS and not is_own:
        # A map layer numbers its rows anew in each export, so this is the last resort.
        if taken.keys() & {"name", "address", "street_name"}:
            column.guess = IGNORE
    elif not is_own and words & _PARCEL_WORDS:
        if is_shared:
            column.guess = IGNORE
    elif not is_own and words & _FACILITY_WORDS:
        if "facility" in taken and is_shared:
            column.guess = IGNORE
    elif (owner := taken.get("facility") or taken.get("name")) and _restarts_in_each(owner, column, rows):
        column.guess = IGNORE if "structure" in taken else "structure"


def _restarts_in_each(facility: Column, ids: Column, rows: Sequence[list[Cell]]) -> bool:
    """Whether each school or site numbers its own buildings, so that many have a building 1."""
    if _FACILITY_WORDS.isdisjoint(words_of(facility.heading)):
        return False
    facilities_by_id = defaultdict(set)
    for row in rows:
        if len(row) > max(facility.index, ids.index) and not cells.is_blank(row[ids.index]):
            facilities_by_id[cells.text(row[ids.index])].add(cells.text(row[facility.index]).casefold())
    shared = [text for text, names in facilities_by_id.items() if len(names - {""}) > 1 and len(text) <= 3]
    return 5 * len(shared) > len(facilities_by_id)


def contradicted_field(column: Column, sample: list[Cell]) -> str:
    """Returns the field that the heading clearly names, if the cells are not that field's values."""
    meanings = VOCABULARY.meanings(column.heading, forgive_slips=False)
    clear = [match.key for match in meanings if not match.is_doubtful]
    return clear[0] if clear and fitting.contradicts(clear[0], sample) else ""


def _recency(heading: str) -> int:
    if CURRENT_WORDS.search(heading):
        return 10_000
    return int(year[0]) if (year := re.search(r"(?<!\d)(19|20)\d\d(?!\d)", heading)) else 9999
