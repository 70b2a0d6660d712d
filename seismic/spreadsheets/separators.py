"""Detects the character that separates a text file's cells."""

import re
from collections import Counter

# On a tie the earlier one wins, because text contains commas more often than tabs.
_SEPARATORS = "\t;,|"
_QUOTED = re.compile(r'(?<![^,;\t| \r\n])"(?:[^"]|"")*+"')
# This matches a number that fills a cell between other separators. Its commas are not separators.
_NUMBER = r"[ $€£(-]*+\d++(?:[.,]\d++)++[^,;\t|\r\n]*+"
_NUMBER_CELL = re.compile(rf"(?<=[;\t|]){_NUMBER}(?![^;\t|\r\n])|(?<![^\r\n]){_NUMBER}(?=[;\t|])")


def find_separator(start: str) -> tuple[str, int]:
    """Returns the separator that splits the rows most consistently, and the usual number of cells in a row.

    `start` is the beginning of the file.
    """
    unquoted = _QUOTED.sub("x", start)
    lines = _lines(_NUMBER_CELL.sub("0", unquoted))
    scores = {separator: _score(lines, separator) for separator in _SEPARATORS}
    best = max(_consistent_separators(_lines(unquoted)) or scores, key=scores.__getitem__)
    if scores[best][0] <= len(lines) / 10:
        best = ","
    return best, usual_width(start, best)


def usual_width(start: str, separator: str) -> int:
    return _score(_lines(_QUOTED.sub("x", start)), separator)[1] + 1


def _consistent_separators(lines: list[str]) -> list[str]:
    # The sample may end in the middle of a line.
    whole = lines[:-1] if len(lines) > 20 else lines
    counts = {separator: {line.count(separator) for line in whole} for separator in _SEPARATORS}
    return [separator for separator, found in counts.items() if len(found) == 1 and 0 not in found]


def _lines(text: str) -> list[str]:
    return [line for line in re.split(r"[\r\n]+", text, maxsplit=500)[:500] if line.strip(" ")]


def _score(lines: list[str], separator: str) -> tuple[float, int]:
    counts = Counter(line.count(separator) for line in lines if separator in line)
    usual = max(counts, key=lambda count: (counts[count], count), default=0)
    return sum(_weight(line, separator, usual) for line in lines), usual


def _weight(line: str, separator: str, usual: int) -> float:
    count = line.count(separator)
    if not count:
        return 0
    could_be_prose = separator in ",;" and count <= 2 and line.count(f"{separator} ") == count
    return (1 if count == usual else 0.75) * (0.5 if could_be_prose else 1)
