"""The types that every reader returns, and the limits on what it accepts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime

MAX_BYTES = 60 * 2**20
MAX_UNPACKED_BYTES = 400 * 2**20
MAX_ROWS = 250_000
MAX_COLUMNS = 500
# This limits only workbooks, which are held in memory whole. A text file is read row by row.
MAX_CELLS = 10_000_000

SAVE_AGAIN = "Open it in your spreadsheet program and save it as XLSX or CSV."
DAMAGED = f"This workbook is damaged or incomplete. {SAVE_AGAIN}"
TOO_MANY_ROWS = f"This file has more than {MAX_ROWS:,} rows. Split it into smaller files."

Cell = str | float | int | bool | date | datetime
Row = tuple[int, list[Cell]]
# A merged range is its first and last row numbers, and the index of the column that holds its value.
Merge = tuple[int, int, int]


class Unreadable(ValueError):
    """The file cannot be read. The message tells the user what is wrong and what to do."""


@dataclass(frozen=True)
class Sheet:
    source: Callable[[], Iterator[Row]] = field(repr=False)
    name: str = ""
    is_hidden: bool = False
    separator: str = ""
    encoding: str = ""
    merged_down: Sequence[Merge] = field(default=(), repr=False)
    # These rows are hidden or filtered out. `rows` yields them like the others.
    hidden_rows: Sequence[int] = field(default=(), repr=False)

    def rows(self) -> Iterator[Row]:
        """Yields each row that is not empty, with the row number that the user sees.

        It may raise `Unreadable` partway through.
        """
        return self.source()
