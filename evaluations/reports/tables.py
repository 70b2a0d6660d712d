"""Finds the cells, rows and columns of tables from the positions of their phrases alone."""

import re

from evaluations.reports import labels
from evaluations.reports.pages import Page, Phrase

MAX_CELL_LINES = 7
MAX_COLUMNS = 12
# A gap of more lines than this between two rows ends a table.
MAX_ROW_GAP = 6

_UNFINISHED = re.compile(r"(?:\b(?:of|to|for|the|and|or|in|at|is|per)|[,/&(]|\w-)$")


def reads_on(upper: Phrase, lower: Phrase) -> bool:
    """Whether the words of two lines, one under the other, show that the first is continued."""
    is_unfinished = _UNFINISHED.search(upper.text) or re.match(r"[a-z]+\b(?!.*:)|\(", lower.text)
    return bool(is_unfinished) and _may_continue(upper, lower)


def _may_continue(upper: Phrase, lower: Phrase) -> bool:
    return upper.looks_like(lower) and upper.is_aligned_with(lower) and not upper.text.endswith((":", "?"))


def runs_on(page: Page, upper: Phrase, lower: Phrase) -> bool:
    """Whether two lines are parts of one label, by their words or by their place in a table."""
    if reads_on(upper, lower):
        return True
    if not _may_continue(upper, lower):
        return False
    if lower.order != upper.order + 1 or ":" in upper.text + lower.text:
        return False
    if _is_one_cell(page, upper, lower):
        return True
    # A capital letter proves nothing, but “Previous” over “Rating” has only one entry beside it.
    entries = {next(iter(page.beside([line])), None) for line in (upper, lower)} - {None}
    if not entries and labels.is_one_of("other_sections", lower.text) and not labels.match(upper.text):
        return False  # This is a heading in ordinary type.
    is_qualified = labels.is_other_time(upper.text) or labels.is_other_time(lower.text)
    return is_qualified and len(entries) < 2 and not labels.is_one_of("other_sections", upper.text)


def _is_one_cell(page: Page, upper: Phrase, lower: Phrase) -> bool:
    """A table is written cell by cell, so the writing goes back up to the entry after a label's last line."""
    lines = [upper, lower]
    while (below := page.under(lines[-1])) and below.order == lines[-1].order + 1:
        lines.append(below)
    entry = page.written_after(lines[-1])
    if len(lines) > MAX_CELL_LINES or not entry or entry.left < lower.right:
        return False
    if labels.match(upper.text) and labels.match(lower.text):
        return False  # Some tables are written column by column.
    rise = lines[-1].baseline - entry.baseline
    is_even = abs((lower.baseline - upper.baseline) - (lines[-1].baseline - lines[-2].baseline)) < 1
    return is_even and rise > upper.size / 4 and lines[-1].baseline - upper.baseline < 2 * rise + 2


def entry_lines(page: Page, label: list[Phrase], first: Phrase) -> list[Phrase]:
    """Returns all the lines of the cell beside a label, given one of them."""
    lines = [first]
    for step, neighbor in ((-1, page.over), (1, page.under)):
        line = first
        while len(lines) < MAX_CELL_LINES and (other := neighbor(line)):
            is_next = other.order == line.order + step
            is_close = step == 1 and other.baseline - line.baseline < 1.3 * line.size
            reach = (0.5 if is_next else 1) * other.size
            row = page.between(other.baseline - reach, other.baseline + reach)
            has_own_label = any(each.overlaps(label[0]) and each not in label for each in row)
            if has_own_label or not (is_next or is_close) or not other.is_aligned_with(line):
                break
            following = page.written_after(other)
            starts_a_row = following and abs(following.baseline - other.baseline) < 1
            is_past_label = other.baseline > label[-1].baseline + 2
            if labels.is_one_of("entry_headings", other.text) or (starts_a_row and is_past_label):
                break
            lines.append(line := other)
    return sorted(lines, key=lambda each: each.baseline)


def rows_above(page: Page, label: Phrase) -> list[list[Phrase]]:
    """Returns the cells beside each earlier label of the table, nearest first, as far as its headings."""
    return _rows(page, label, page.earlier(label))


def _rows(page: Page, label: Phrase, others: list[Phrase]) -> list[list[Phrase]]:
    rows, last = [], label
    for other in others:
        if abs(other.baseline - last.baseline) > MAX_ROW_GAP * label.size:
            break
        if other.is_aligned_with(label) or (other.overlaps(label) and not page.before(other)):
            last = other
            if cells := page.beside([other]):
                rows.append(cells)
                if any(labels.is_one_of("notes_headings", cell.text) for cell in cells):
                    break
    return rows


def is_note(page: Page, label: Phrase, cell: Phrase) -> bool:
    """Whether the first cell beside a label is past the column of entries, as when the entry is empty."""
    above = rows_above(page, label)
    if is_under_notes(above, cell):
        return True
    below = _rows(page, label, page.between(label.baseline + 1, label.baseline + 20 * label.size))
    if below and any(labels.is_one_of("notes_headings", each.text) for each in below[-1]):
        below.pop()  # These are the next table's headings.
    rows = above + below
    later = [row for row in rows if row[0].right < cell.left]
    same = [row for row in rows if row[0].is_aligned_with(cell) or row[0].overlaps(cell)]
    if any(each.is_aligned_with(cell) for row in later for each in row[1:]):
        return not any(len(row) > 1 for row in same) or len(later) > len(same)
    # An entry that follows its label at a fixed distance is in no column.
    return len(later) > len(same) + 1 and cell.left - label.right > 4 * label.size


def entry_columns(above: list[list[Phrase]]) -> int:
    """Returns how many columns are between the labels and the notes, as far as the headings tell."""
    headings = above[-1] if above else []
    notes = (at for at, each in enumerate(headings) if labels.is_one_of("notes_headings", each.text))
    return next(notes, MAX_COLUMNS)


def is_under_notes(above: list[list[Phrase]], cell: Phrase) -> bool:
    headings = above[-1] if above else []
    return any(labels.is_one_of("notes_headings", each.text) and cell.right > each.left for each in headings)


def is_in_notes(page: Page, phrase: Phrase) -> bool:
    """Whether a phrase that looks like a label is itself in a column of notes."""
    for other in page.earlier(phrase):
        if labels.is_one_of("notes_headings", other.text) and (before := page.before(other)):
            is_third = len(page.before(phrase)) > 1 and not page.beside([phrase])
            return phrase.left > before[0].right and (phrase.right > other.left or is_third)
    return False


def is_other_time(page: Page, cell: Phrase) -> bool:
    """Whether a cell is under a column's heading such as “After retrofit”."""
    line = cell
    while above := page.over(line, 3):
        before = page.before(above)
        is_entry = any(labels.match(each.text) or labels.is_other_time(each.text) for each in before[-1:])
        is_in_row = bool(before or page.beside([above])) and above.left > cell.left - 6 * cell.size
        if is_in_row and not is_entry and len(above.text.split()) <= 4 and labels.is_other_time(above.text):
            return True
        line = above
    return False
