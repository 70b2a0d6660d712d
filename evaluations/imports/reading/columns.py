"""Parses one column's cells. It raises a question for each ambiguity, and warns of each assumption."""

import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial
from statistics import median
from typing import Any
from uuid import UUID

from evaluations.imports.reading import unreadable, words
from evaluations.imports.reading.choices import QUESTIONS, Findings
from evaluations.imports.reading.fields import EXTRA, THOUSANDS
from evaluations.imports.reading.guessing import Column
from evaluations.imports.reading.layout import Layout
from evaluations.imports.reading.unreadable import MAX_EXTRA_LENGTH
from seismic.buildings import spelling
from seismic.calc.formatting import figure, short_money
from seismic.spreadsheets import amounts, cells
from seismic.spreadsheets.reading import Cell
from seismic.spreadsheets.words import FORMULA_ERRORS

FEET_IN_A_METER = 1 / 0.3048
PER_UNIT = {"sf": 1.0, "m2": FEET_IN_A_METER**2, "ft": 1.0, "m": FEET_IN_A_METER}
SMALL_FOR_SQUARE_FEET = 2500
SMALL_FOR_DOLLARS = 25_000
MAX_YEARS_PLANNED = 10
MONEY_FIELDS = ("replacement_value", "retrofit_estimate")
TEXT_FIELDS = {
    *("name", "campus", "caan", "auxiliary_caan", "structure", "facility", "address", "construction", "use"),
    *("original_code", "partial_retrofit_code", "full_retrofit_code", "rating_basis"),
}
DITTO_MARKS = {'"', "”", "″", "〃", "''", "ditto", "same as above"}
# Databases and people write these for “unknown”. None of them can be a real value of its field.
_ZEROS = {"0", "0.0", "0.00", "0,00"}
_EMPTY_DATES = {
    *("1/0/1900", "00/00/0000", "0000-00-00", "00:00:00"),
    *("12/30/1899", "1899-12-30", "1899-12-30 00:00:00"),
}
PLACEHOLDERS = {
    "area_sf": _ZEROS,
    "height_ft": _ZEROS,
    **dict.fromkeys(MONEY_FIELDS, _ZEROS | {"$0", "$0.00", "$-", "$ -"}),
    "year_built": _ZEROS | _EMPTY_DATES | {"0000", "9999"},
    "rating_date": _ZEROS | _EMPTY_DATES,
    "caan": {"none", "tba", "pending"},
}

Reader = Callable[[Cell], Any]


@dataclass(frozen=True)
class Rules:
    """The register's limits on lengths and ranges, and the names and units that this organization uses."""

    longest: Mapping[str, int]
    ranges: Mapping[str, tuple[float, float]]
    names: Mapping[str, Sequence[str]]
    remembered_units: Mapping[str, str]
    today: date
    former_names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # An export must import again without errors, even if someone dated a rating in the future.
    stored_future_dates: Collection[words.RatingDate] = ()


@dataclass(frozen=True)
class ColumnReader:
    column: Column
    layout: Layout
    rules: Rules
    findings: Findings

    def read(self, row_numbers: Sequence[int], column: Sequence[Cell]) -> list[Any]:
        """Returns each cell's value, or None if it is empty or invalid. Each distinct cell is parsed once."""
        # Booleans become text, because True and 1 are the same dictionary key.
        if not self.layout.sheet.separator and bool in set(map(type, column)):
            column = [cells.text(cell) if isinstance(cell, bool) else cell for cell in column]
        is_verbatim = self.column.target in (EXTRA, "name") or self._is_exported_text
        is_blank = _is_empty if is_verbatim else cells.is_blank
        distinct = [cell for cell in dict.fromkeys(column) if not is_blank(cell)]
        distinct = self._without_placeholders(distinct, row_numbers, column)
        reader = self._reader(distinct) if distinct else cells.text
        values, errors = {}, {}
        for cell in distinct:
            try:
                values[cell] = reader(cell)
            except ValueError as error:
                errors[cell] = str(error)
        if errors:
            values |= unreadable.ask_about_words(self.column, errors, column, reader, self.findings)
            unreadable.report(self.column, errors, row_numbers, column, self.findings)
        return list(map(values.get, column))

    @property
    def _is_exported_text(self) -> bool:
        """Whether this is a text column of an export, where “Unknown” or “N/A” is what the register holds."""
        return self.layout.is_export and self.column.target in TEXT_FIELDS

    def _without_placeholders(
        self, distinct: list[Cell], row_numbers: Sequence[int], column: Sequence[Cell]
    ) -> list[Cell]:
        if self._is_exported_text or not (placeholders := PLACEHOLDERS.get(self.column.target)):
            return distinct
        # One building may be number 0, but a database gives that to every building that has no number.
        if self.column.target == "caan" and column.count("0") + column.count(0) > 1:
            placeholders = placeholders | _ZEROS
        found = {
            cell: f"“{cells.text(cell)}” is treated as unknown."
            for cell in distinct
            if str(cell).strip().lower() in placeholders
        }
        for number, cell in zip(row_numbers, column, strict=True) if found else ():
            if cell in found:
                self.findings.warn(number, self.column.heading, found[cell])
        return [cell for cell in distinct if cell not in found] if found else distinct

    def _reader(self, distinct: list[Cell]) -> Reader:
        key = self.column.target
        simple_readers: dict[str, Reader] = {
            "id": _parse_building_id,
            "status": words.status,
            "rating": words.rating_or_status,
            "coordinates": words.point,
            "risk_category": words.risk_category,
            "further_evaluation": words.is_recommended,
            "year_built": self._year,
        }
        if key == "year_built":
            self._warn_of_future_years(distinct)
        if key in simple_readers:
            return simple_readers[key]
        if key in ("area_sf", "height_ft"):
            return self._measure_reader(distinct)
        if key in ("stories_above", "stories_below"):
            return self._count
        if key in MONEY_FIELDS:
            return self._dollars_reader(distinct)
        if key == "occupants":
            has_commas = self._has_decimal_commas(distinct)
            read = partial(amounts.people, decimal_comma=has_commas, scale=self._stated_scale())
            return lambda cell: self._in_range(read(cell), cell)
        if key in ("latitude", "longitude"):
            has_commas = any("," in cell for cell in distinct if isinstance(cell, str))
            return partial(cells.degrees, decimal_comma=has_commas)
        if key == "rating_date":
            limits: dict[str, Any] = {"today": self.rules.today, "stored": self.rules.stored_future_dates}
            return partial(words.rating_date, day_first=self._is_day_first(distinct), **limits)
        if key in self.rules.names:
            return self._policy_name_reader(distinct)
        return self._text_reader()

    def _text_reader(self) -> Reader:
        key = self.column.target
        parse = cells.identifier if key.endswith("caan") else cells.text
        longest = self.rules.longest.get(key, MAX_EXTRA_LENGTH)

        def read(cell: Cell) -> str:
            text = parse(cell)
            if text in FORMULA_ERRORS and key != EXTRA:
                raise ValueError(f"“{text}” is a formula error.")
            if text.lower() in DITTO_MARKS and key != EXTRA and not self._is_exported_text:
                raise ValueError("Ditto marks cannot be imported. Enter the value itself.")
            if len(text) > longest:
                raise ValueError(f"This cell has {len(text):,} characters, and the limit is {longest:,}.")
            return text

        return read

    def _in_range(self, value: float | Decimal, cell: Cell) -> Any:
        low, high = self.rules.ranges[self.column.target]
        if not low <= value <= high:
            span = (
                f"{low:.0f} to {high:.0f}" if self.column.target == "year_built" else f"{low:,} to {high:,}"
            )
            raise ValueError(f"“{cells.text(cell)}” is out of range. It must be from {span}.")
        return value

    def _year(self, cell: Cell) -> int:
        return self._in_range(cells.year(cell), cell)

    def _warn_of_future_years(self, distinct: list[Cell]) -> None:
        latest = max(_parse_valid_cells(self._year, distinct), default=0)
        if latest > self.rules.today.year + MAX_YEARS_PLANNED:
            self._warn(f"Some years are far in the future, as {latest} is. They are imported as written.")

    def _count(self, cell: Cell) -> int:
        if not (count := float(cells.number(cell, decimal_comma=False))).is_integer():
            raise ValueError(f"“{cells.text(cell)}” is not a whole number.")
        return self._in_range(int(count), cell)

    def _dollars_reader(self, distinct: list[Cell]) -> Reader:
        has_commas = self._has_decimal_commas(list(map(amounts.digits, distinct)))
        read = partial(amounts.dollars, decimal_comma=has_commas, scale=self._stated_scale())
        if (sample := _parse_valid_cells(read, distinct[:500])) and median(sample) < SMALL_FOR_DOLLARS:
            self._warn(
                f"The median amount is only {short_money(median(sample))}. Each is read as the dollars for a "
                "whole building. If they are in thousands or millions, say so in the heading."
            )
        return lambda cell: self._in_range(read(cell), cell)

    def _stated_scale(self) -> int:
        if (scale := amounts.scale_of(self.column.heading)) > 1:
            self._warn(f"As the heading says, each number is multiplied by {scale:,}.")
        return scale

    def _measure_reader(self, distinct: list[Cell]) -> Reader:
        is_area = self.column.target == "area_sf"
        units = QUESTIONS["area_unit" if is_area else "height_unit"][1]
        read = partial(cells.number_with_unit, decimal_comma=self._has_decimal_commas(distinct))
        column_unit = self._column_unit(units, _parse_valid_cells(read, distinct[:500]))
        scale = 1000 if is_area and THOUSANDS.search(self.column.heading) else 1
        if scale > 1:
            self._warn("The heading says that the areas are in thousands, so each is multiplied by 1,000.")

        def measure(cell: Cell) -> float:
            number, unit = read(cell)
            if unit and unit not in units:
                raise ValueError(f"“{cells.text(cell)}” is not {'an area' if is_area else 'a height'}.")
            value = number * (PER_UNIT[unit] if unit else scale * PER_UNIT[column_unit])
            if is_area:
                return self._in_range(round(value) if math.isfinite(value) else value, cell)
            return self._in_range(number if value == number else round(value, 2), cell)

        return measure

    def _column_unit(self, units: Mapping[str, str], sample: list[tuple[float, str]]) -> str:
        column, default_unit = self.column, next(iter(units))
        without_unit = [number for number, unit in sample if not unit]
        if column.unit in units or not without_unit:
            return column.unit if column.unit in units else default_unit
        question = "area_unit" if default_unit == "sf" else "height_unit"
        assumed = self.rules.remembered_units.get(column.heading, default_unit)
        unit = self.findings.ask(question, assumed) or default_unit
        if not getattr(self.findings.choices, question):
            message = f"The file gives no unit, so {units[unit].lower()} are assumed."
            if unit == "sf" and median(without_unit) < SMALL_FOR_SQUARE_FEET:
                message += (
                    f" The median area is only {figure(median(without_unit))}. Are they in square meters?"
                )
            self._warn(message, question)
        return unit

    def _has_decimal_commas(self, distinct: list[Cell]) -> bool:
        if (proven := cells.decimal_commas(distinct)) is not None:
            return proven
        punctuated = [cell for cell in distinct if isinstance(cell, str) and ("," in cell or "." in cell)]
        has_semicolons = self.layout.sheet.separator == ";"
        # In a comma-separated file, 105,000 never means 105.
        if not punctuated or (not has_semicolons and all("." not in cell for cell in punctuated)):
            return False
        # An export writes a height as it is stored, such as 12.125.
        if self.layout.is_export and self.column.target == "height_ft" and not has_semicolons:
            return False
        likely = self.layout.has_decimal_commas
        # The file's other columns settle it, unless they would make 41,200 or 41.200 a mere 41.2.
        is_grouped = not any(("," if likely else ".") in cell for cell in punctuated)
        if likely is not None and is_grouped and not self.findings.choices.decimal_mark:
            return likely
        if likely is None:
            likely = has_semicolons and "." in punctuated[0]
        commas = self.findings.ask("decimal_mark", "comma" if likely else "point")
        if not self.findings.choices.decimal_mark:
            for number, _ in _parse_valid_cells(
                partial(cells.number_with_unit, decimal_comma=commas == "comma"), punctuated[:1]
            ):
                self._warn(
                    f"“{punctuated[0]}” could be read two ways. It is read as {figure(number, 9)}.",
                    "decimal_mark",
                )
        return commas == "comma"

    def _is_day_first(self, distinct: list[Cell]) -> bool:
        order = cells.day_order(distinct)
        if order != "plain" and (short := next(filter(_may_start_with_its_year, distinct), None)):
            self._warn(f"“{short}” is read with its year last. If the year is first, write it in full.")
        if order == "ambiguous" and (stated := re.search(r"(dd|mm)\W(mm|dd)", self.column.heading.lower())):
            return stated[1] == "dd"
        if order in ("plain", "day_first", "month_first"):
            return order == "day_first"
        has_points = any("." in cell for cell in distinct if isinstance(cell, str))
        usual = "day_first" if has_points or self.layout.sheet.separator == ";" else "month_first"
        first = str(self.findings.ask("dates", usual)).removesuffix("_first")
        if order == "mixed":
            self._warn(
                f"Some dates have the day first and some the month. The {first} is assumed to be first.",
                "dates",
            )
        elif not self.findings.choices.dates:
            self._warn(
                f"These dates could have the day or the month first. The {first} is assumed to be first.",
                "dates",
            )
        return first == "day"

    def _policy_name_reader(self, distinct: list[Cell]) -> Reader:
        known = self.rules.names[self.column.target]
        policy = spelling.PolicyNames(known, self.rules.former_names.get(self.column.target, {}))
        if others := [text for cell in distinct if not policy.match(text := cells.text(cell))]:
            quoted = ", ".join(f"“{text[:40]}”" for text in others[:5])
            self._warn(
                f"Your rating policy does not define {quoted}. These values are imported as written. "
                f"The policy defines {', '.join(known) or 'none'}."
            )
        read = self._text_reader()
        return lambda cell: spelling.match(read(cell), policy, {})

    def _warn(self, message: str, question: str = "") -> None:
        if question:
            self.findings.reasons[question] = f"{self.column.heading}: {message}"
        self.findings.warn(self.layout.heading_row, self.column.heading, message)


def _parse_valid_cells(read: Reader, column: Sequence[Cell]) -> list[Any]:
    """Returns the values of the cells that parse, and skips the rest."""
    found = []
    for cell in column:
        with suppress(ValueError):
            found.append(read(cell))
    return found


def _may_start_with_its_year(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"(1[3-9]|2\d)-[01]\d-[0-3]\d", cell))


def _is_empty(cell: Cell) -> bool:
    """Whether the cell is truly empty. “Unknown” may be the real value of a name or an extra field."""
    return isinstance(cell, str) and not cell.strip()


def _parse_building_id(cell: Cell) -> UUID:
    try:
        return UUID(cells.text(cell))
    except ValueError:
        raise ValueError(f"“{cells.text(cell)[:40]}” is not an ID from a Shearworks export.") from None
