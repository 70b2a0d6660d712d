"""Numbers the rows of several sheets as one series, so that one integer still identifies a row."""

from collections.abc import Sequence

# No spreadsheet program has this many rows in a sheet.
ROWS_PER_SHEET = 10_000_000
MAX_RANGES = 12


class SheetRow(int):
    """A row's number in the series. In a message it reads as the row that the user sees, with its sheet."""

    sheet_name: str

    def __new__(cls, number: int, sheet_name: str = "") -> "SheetRow":
        row = super().__new__(cls, number)
        row.sheet_name = sheet_name
        return row

    def __str__(self) -> str:
        return f"{self % ROWS_PER_SHEET} of “{self.sheet_name}”"

    def __format__(self, specification: str) -> str:
        return str(self)


def sheet_index(number: int) -> int:
    return number // ROWS_PER_SHEET


def place(number: int, sheet_names: Sequence[str]) -> dict[str, int | str]:
    """Returns the row that the user sees, and its sheet if several sheets were read together."""
    if not sheet_names:
        return {"row": number}
    return {"row": number % ROWS_PER_SHEET, "sheet": sheet_names[sheet_index(number)]}


def as_ranges(numbers: Sequence[int]) -> str:
    """Lists ascending row numbers briefly, as in “3–9, 12 and others”."""
    ranges: list[list[int]] = []
    for number in numbers:
        if ranges and ranges[-1][1] == number - 1:
            ranges[-1][1] = number
        else:
            ranges.append([number, number])
    texts = [f"{first}–{last}" if last > first else f"{first}" for first, last in ranges[:MAX_RANGES]]
    return ", ".join(texts) + " and others" * (len(ranges) > MAX_RANGES)
