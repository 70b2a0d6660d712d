"""Reads rows that were typed or pasted from a spreadsheet. Ambiguous input is rejected."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass

from seismic.calc.levels import HEIGHT, WEIGHT
from seismic.calc.quantities import Number

_OTHER_UNITS = re.compile(
    r"\b(m|mm|cm|met(er|re)s?|[km]?n|kg|t|tons?|tonnes?|lb[sf]?|pounds?|psf|inch(es)?|in(?! f| k))\b|#"
)
_TOTAL = re.compile(r"\s*(totals?|sum|Σ)\b", re.IGNORECASE)
_NUMBERED = re.compile(r"[\d.+-]")


@dataclass(frozen=True)
class Column:
    name: str
    title: str
    heading_words: str
    quantity: Number


LEVEL_COLUMNS = (
    Column("height_ft", "height", r"height|elev|\bh[xi]?\b", HEIGHT),
    Column("weight_kip", "weight", r"weight|\bw[xi]?\b", WEIGHT),
)


def rows_of(text: str) -> list[tuple[int, list[str]]]:
    """Returns the line number and cells of each line that is not empty."""
    lines = text.replace("\ufeff", "").splitlines()
    # Commas without spaces separate cells only if the first line shows it, by quotes or between headings.
    first = next((line.strip() for line in lines if line.strip()), "")
    is_csv = not re.search("[\t;]", first) and bool(re.search(r'^".*",|[A-Za-z)] *, *[A-Za-z]', first))
    split = _csv_cells if is_csv else _cells
    rows = [(number, [unquoted(cell) for cell in split(line)]) for number, line in enumerate(lines, start=1)]
    for _, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
    return [row for row in rows if row[1]]


def unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def read_table(text: str, columns: Sequence[Column]) -> list[dict[str, float]]:
    """Reads a table, which may have headings, a first column of names and a total row.

    A table that starts at "Roof" or ends at "Base" is reversed, so that the lowest level comes first.
    """
    rows = [row for row in rows_of(text) if not _TOTAL.match(" ".join(row[1]))]
    # Cells copied from beside an empty column all start with an empty one.
    while rows and not any(cells[0] for _, cells in rows):
        rows = [(number, cells[1:]) for number, cells in rows]
    indexes = None
    if rows and not any(_NUMBERED.match(cell) for cell in rows[0][1]):
        is_split = not re.search("[\t;,]", text.splitlines()[rows[0][0] - 1])
        headings = rows.pop(0)[1]
        indexes = _column_indexes(headings, columns, [len(cells) for _, cells in rows], is_split)
    if indexes is None:
        first = int(_has_names([row for row in rows if len(row[1]) > len(columns)], len(columns)))
        indexes = list(range(first, first + len(columns)))
        for number, cells in rows:
            if len(cells) != first + len(columns):
                titles = " and a ".join(column.title for column in columns)
                raise ValueError(f"Line {number}: give a {titles}, with a space or tab between them.")
    if rows and re.match(r"base|ground", rows[-1][1][0], re.IGNORECASE) and _is_zero(rows[-1][1][indexes[0]]):
        is_top_down, rows = True, rows[:-1]
    else:
        is_top_down = bool(rows) and any("roof" in cell.lower() for cell in rows[0][1])
    table = [_read_row(number, cells, columns, indexes) for number, cells in rows]
    # Decreasing numbers alone could be story heights, so a name must show that the table starts at the top.
    key = columns[0].name
    return table[::-1] if is_top_down and table and table[0][key] > table[-1][key] else table


def _is_zero(cell: str) -> bool:
    return bool(re.fullmatch(r"0(\.0*)?", cell))


def write_table(rows: Sequence[dict[str, float]], columns: Sequence[Column]) -> str:
    return "\n".join(
        "\t".join(column.quantity.to_text(row[column.name]) for column in columns) for row in rows
    )


def _csv_cells(line: str) -> list[str]:
    # Even under CSV headings, a row such as "12, 1,200" is split only at commas that a space follows.
    if ", " in line and '"' not in line:
        return _cells(line)
    try:
        return next(csv.reader([line]), [])
    except csv.Error:
        raise ValueError("A cell is too long to read.") from None


def _cells(line: str) -> list[str]:
    if "\t" in line.strip() or ";" in line:
        return re.split("[\t;]", line)
    line = line.strip()
    if re.search(r",\s", line):
        return re.split(r",\s+", line)
    return line.split(",") if line.count(",") == 1 and " " not in line else line.split()


def _column_indexes(
    headings: list[str], columns: Sequence[Column], widths: list[int], is_split: bool
) -> list[int] | None:
    """Returns each column's index, or None to use the usual order.

    Headings that were split at their spaces can only confirm the usual order.
    """
    lowered = [heading.lower().replace("_", " ") for heading in headings]
    found = [
        [at for at, text in enumerate(lowered) if re.search(each.heading_words, text)] for each in columns
    ]
    titles = " and ".join(column.title for column in columns)
    if any(len(indexes) != 1 for indexes in found):
        raise ValueError(f"The headings must name one column each for {titles}. Or leave them out.")
    indexes = [indexes[0] for indexes in found]
    lines_up = all(max(indexes) < width <= len(headings) for width in widths) and not is_split
    for heading in [lowered[index] for index in indexes] if lines_up else lowered:
        # A heading that is only a symbol, such as T for the period, names no unit.
        if _OTHER_UNITS.search(heading.removeprefix("t ") if heading != "t" else ""):
            units = " and ".join(column.quantity.unit for column in columns)
            raise ValueError(f"The heading “{heading}” names another unit. Convert to {units}.")
        if re.search(r"(stor(e?y)|floor).height", heading):
            raise ValueError("Give each level's height above the base, not the height of its story.")
    if not lines_up and indexes != sorted(indexes):
        raise ValueError(f"Put the columns in this order: {titles}.")
    return indexes if lines_up else None


def _has_names(rows: list[tuple[int, list[str]]], width: int) -> bool:
    """Returns whether the first column names the rows, with words or with consecutive numbers."""
    if not rows or any(len(cells) != width + 1 for _, cells in rows):
        return False
    numbers = [cells[0] for _, cells in rows if _NUMBERED.match(cells[0]) and not cells[0][-1].isalpha()]
    if not all(number.isdecimal() and len(number) < 4 for number in numbers):
        return False
    counted = sorted(map(int, numbers))
    return not counted or (counted[0] <= 2 and counted == list(range(counted[0], counted[0] + len(counted))))


def _read_row(
    number: int, cells: list[str], columns: Sequence[Column], indexes: list[int]
) -> dict[str, float]:
    row = {}
    for column, index in zip(columns, indexes, strict=True):
        try:
            row[column.name] = column.quantity.read(cells[index])
        except ValueError as error:
            raise ValueError(f"Line {number}, {column.title} “{cells[index][:20]}”: {error}") from None
    return row
