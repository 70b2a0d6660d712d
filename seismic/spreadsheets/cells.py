"""Parses cell values. A function that cannot parse its cell raises a ValueError that quotes the cell."""

from seismic.spreadsheets.coordinates import degrees
from seismic.spreadsheets.dates import day, day_order, year
from seismic.spreadsheets.numbers import decimal_commas, number, number_with_unit
from seismic.spreadsheets.words import identifier, is_blank, text, yes_no

__all__ = [
    "day",
    "day_order",
    "decimal_commas",
    "degrees",
    "identifier",
    "is_blank",
    "number",
    "number_with_unit",
    "text",
    "year",
    "yes_no",
]
