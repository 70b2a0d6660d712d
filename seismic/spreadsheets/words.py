"""Parses a cell as text, an ID, or yes or no."""

import re
import unicodedata
from datetime import date, datetime, time

from seismic.spreadsheets.sheets import Cell

_BLANKS = {
    "",
    "n/a",
    "n.a.",
    "n.a",
    "n/a.",
    "na",
    "#n/a",
    "tbd",
    "t.b.d.",
    "unknown",
    "null",
    "(null)",
    "\\n",
}
_BLANKS |= {"nan", "<null>", "(blank)", "-", "--", "---", "–", "—", "?", "??", "???"}
_BLANKS |= {"not available", "not applicable"}
_INVISIBLE = dict.fromkeys(map(ord, "\xad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))
_WHOLE_WITH_POINT = re.compile(r"(0|[1-9][0-9]*)\.0")
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+|[0-9][.,][0-9]+[Ee]-?[0-9]+")
FORMULA_ERRORS = {"#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#N/A", "#SPILL!", "#CALC!"}
_ANSWERS = dict.fromkeys(["yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "☑", "☒", "on"], True)
_ANSWERS |= dict.fromkeys(["no", "n", "false", "f", "0", "0.0", "☐", "off"], False)


def is_blank(cell: Cell) -> bool:
    """Whether the cell is empty or says that the value is unknown. “None” and “no” count as values."""
    return isinstance(cell, str) and (cell.strip() if cell.isascii() else text(cell)).lower() in _BLANKS


def text(cell: Cell) -> str:
    """Returns the cell as text, with its whitespace collapsed and invisible characters removed."""
    if isinstance(cell, str):
        if not cell.isascii():
            cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
        return " ".join(cell.split())
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        # Spreadsheets show 15 digits, which hides the noise in 0.1 + 0.2.
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else f"{cell:.15g}"
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return str(cell)


def cell_error(cell: Cell, reason: str) -> ValueError:
    """Returns the error for a cell that cannot be parsed. `reason` continues a sentence that quotes it."""
    quoted = text(cell)
    return ValueError(f"“{quoted if len(quoted) <= 60 else quoted[:59] + '…'}” {reason}.")


def identifier(cell: Cell) -> str:
    """Returns the cell as an ID, and rejects one that a spreadsheet has altered."""
    if isinstance(cell, str) and cell.isascii() and cell.isalnum():
        return cell
    written = text(cell)
    if isinstance(cell, date):
        raise cell_error(
            cell, "is an ID that the spreadsheet turned into a date. Format the cell as text and retype it"
        )
    if _SCIENTIFIC.fullmatch(written) or (isinstance(cell, float) and not abs(cell) < 1e15):
        raise cell_error(cell, "is an ID that the spreadsheet rounded. Format the cell as text and retype it")
    if written in FORMULA_ERRORS:
        raise cell_error(cell, "is a formula error, not an ID")
    return whole[1] if (whole := _WHOLE_WITH_POINT.fullmatch(written)) else written


def yes_no(cell: Cell) -> bool:
    answer = _ANSWERS.get(text(cell).lower().removesuffix("."))
    if answer is None:
        raise cell_error(cell, "is neither yes nor no")
    return answer
