"""Joins the sheets of a workbook that have like headings, such as one for each campus, into one sheet."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import dropwhile, islice
from typing import Any

from evaluations.imports.reading import heading_rows
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.fields import VOCABULARY
from evaluations.imports.reading.row_numbers import ROWS_PER_SHEET, SheetRow, sheet_index
from seismic.spreadsheets import cells, headings
from seismic.spreadsheets.sheets import MAX_COLUMNS, MAX_ROWS, TOO_MANY_ROWS, Cell, Row, Sheet, Unreadable

SAMPLE_ROWS = 200
MIN_REPEATED_BUILDINGS = 3
_NOT_A_CAMPUS = re.compile(
    r"((work)?sheet|tabelle|table|tab|page|part|batch|phase|list|data|export|report|query|buildings?|bldgs?|inventory"
    r"|register|all|campuses|master|summary|copy|of|old|new|current|previous|draft|final|rated|unrated|fy|v"
    r"|feuil|hoja|foglio|blad|planilha|[\W\d_])*+",
    re.IGNORECASE,
)

# A key identifies a column across sheets: its field or its words, its unit, and any numbers in its heading.
Key = tuple[str, ...]


@dataclass(frozen=True)
class _Part:
    sheet: Sheet
    heading_row: int
    last_heading_row: int
    titles: dict[Key, Cell]
    fields: dict[str, set[Key]]

    def is_like(self, other: "_Part") -> bool:
        """Whether the sheets share most headings, and head no field in ways that may differ in meaning."""
        own, others = ({key for key, title in each.titles.items() if title != ""} for each in (self, other))
        shared_fields = self.fields.keys() & other.fields.keys()
        return (
            3 * len(own & others) >= 2 * max(len(own), len(others))
            and bool(shared_fields & {"name", "caan", "address", "id"})
            and all(self.fields[field] & other.fields[field] for field in shared_fields)
        )


def combine(sheets: Sequence[Sheet], findings: Findings) -> Sequence[Sheet]:
    """Returns the like sheets as one, or all the sheets as they are if none are alike or one is chosen."""
    if len(sheets) < 2:
        return sheets
    parts = [part for sheet in sheets if (part := _part(sheet, findings.choices.heading_row))]
    visible = [part for part in parts if not part.sheet.is_hidden]
    lead = max(visible, key=lambda part: len(part.fields), default=None)
    alike = [part for part in visible if lead and part.is_like(lead)]
    if len(alike) < 2:
        return sheets
    findings.like_sheets = [part.sheet.name for part in alike]
    if findings.choices.sheet:
        return sheets
    findings.joined_sheets = findings.like_sheets
    with_buildings = {part.sheet.name for part in parts if len(part.fields) > 1}
    for sheet in sheets:
        if sheet.name not in findings.joined_sheets and next(sheet.rows(), None):
            reason = "it is hidden" if sheet.is_hidden else "its headings differ from the other sheets'"
            report = findings.warn if sheet.name in with_buildings else findings.note
            findings.separate_causes.add(
                message := f"The sheet “{sheet.name}” is left out, because {reason}."
            )
            report(alike[0].heading_row, "", message)
    return [_joined(alike)]


def fill_campuses(
    rows: Sequence[tuple[int, dict[str, Any]]], longest: int | None, findings: Findings
) -> None:
    """Gives a row that has no campus the name of its sheet, in a workbook of several like sheets."""
    if are_copies := bool(findings.joined_sheets) and _sheets_repeat_buildings(rows):
        findings.warn(
            rows[0][0],
            "",
            "Some sheets seem to list the same buildings. If so, choose one sheet under Columns.",
        )
    names = findings.joined_sheets or [
        name for name in findings.like_sheets if name == findings.choices.sheet
    ]
    campuses = {
        index: cells.text(name)[:longest]
        for index, name in enumerate(names)
        if not _NOT_A_CAMPUS.fullmatch(name)
    }
    if not campuses:
        return
    lacking = [
        (number, values)
        for number, values in rows
        if "campus" not in values and sheet_index(number) in campuses
    ]
    if not lacking:
        return
    findings.reasons["sheet_names"] = (
        f"The sheets are {', '.join(f'“{each}”' for each in campuses.values())}."
    )
    if findings.ask("sheet_names", "ignore" if are_copies else "campus") == "campus":
        for number, values in lacking:
            values["campus"] = campuses[sheet_index(number)]


def _sheets_repeat_buildings(rows: Sequence[tuple[int, dict[str, Any]]]) -> bool:
    """Whether most of a sheet is on another too, as with an older copy or a sheet of all campuses."""
    sheets_with: dict[tuple[Any, ...], set[int]] = defaultdict(set)
    for number, values in rows:
        key = tuple(map(values.get, ("campus", "caan", "name", "address", "area_sf", "year_built")))
        sheets_with[key].add(sheet_index(number))
    sizes = Counter(index for indexes in sheets_with.values() for index in indexes)
    repeats = Counter(index for indexes in sheets_with.values() if len(indexes) > 1 for index in indexes)
    return any(
        count >= MIN_REPEATED_BUILDINGS and 2 * count > sizes[index] for index, count in repeats.items()
    )


def _part(sheet: Sheet, chosen_row: int | None) -> _Part | None:
    if not (top := chosen_row or VOCABULARY.heading_row(sheet)[1]):
        return None
    nearby = dict(islice(dropwhile(lambda row: row[0] < top - 1, sheet.rows()), SAMPLE_ROWS))
    if top not in nearby:
        return None
    titles = heading_rows.with_row_above(nearby.get(top - 1, ()), nearby[top])
    longer = heading_rows.with_row_below(titles, nearby.get(top + 1, ()))
    titles = longer or titles
    titles += [""] * (max(map(len, nearby.values())) - len(titles))
    part = _Part(sheet, top, top + bool(longer), {}, {})
    for title in titles:
        text = cells.text(title)
        plain, unit = headings.normalize(text)
        meaning = next(iter(VOCABULARY.meanings(text, forgive_slips=False)), None)
        details = (unit, *re.findall(r"\d+|thousand|million", text.lower().replace("m2", "")))
        key = (plain, *details)
        if meaning and not meaning.is_doubtful and meaning.key not in part.fields:
            key = (f"field {meaning.key}", *details)
        while key in part.titles:
            key = (*key, "again")
        part.titles[key] = title
        if meaning:
            part.fields.setdefault(meaning.key, set()).add(key)
    return part


def _joined(parts: Sequence[_Part]) -> Sheet:
    titles: dict[Key, Cell] = {}
    for part in parts:
        titles |= {key: title for key, title in part.titles.items() if key not in titles}
    if len(titles) > MAX_COLUMNS:
        raise Unreadable(f"Together, the sheets have more than {MAX_COLUMNS} different columns.")
    positions = {key: index for index, key in enumerate(titles)}
    merges, hidden = [], []
    for index, part in enumerate(parts):
        offset, keys = index * ROWS_PER_SHEET, list(part.titles)
        hidden += [offset + number for number in part.sheet.hidden_rows]
        merges += [
            (SheetRow(offset + first, part.sheet.name), offset + last, positions[keys[column]])
            for first, last, column in part.sheet.merged_down
            if column < len(keys)
        ]
    return Sheet(partial(_joined_rows, parts, titles), merged_down=merges, hidden_rows=hidden)


def _joined_rows(parts: Sequence[_Part], titles: Mapping[Key, Cell]) -> Iterator[Row]:
    yield parts[0].heading_row, list(titles.values())
    count = 0
    for index, part in enumerate(parts):
        positions = {key: position for position, key in enumerate(part.titles)}
        sources = [positions.get(key, MAX_COLUMNS) for key in titles]
        own_headings = None
        for number, row in part.sheet.rows():
            if number == part.heading_row:
                own_headings = row
            if number <= part.last_heading_row:
                continue
            if (count := count + 1) > MAX_ROWS:
                raise Unreadable(TOO_MANY_ROWS)
            # A sheet may repeat its headings on each page, in its own words.
            aligned = (
                list(titles.values())
                if row == own_headings
                else [row[at] if at < len(row) else "" for at in sources]
            )
            yield SheetRow(index * ROWS_PER_SHEET + number, part.sheet.name), aligned
