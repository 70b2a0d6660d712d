"""Finds each label on a page, and its entry: after it on the line, in the cell beside it, or under it."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from evaluations.reports import labels, sections, tables, values
from evaluations.reports.labels import Label
from evaluations.reports.pages import Page, Phrase, joined

MAX_LABEL_LINES = 7
MAX_LABEL_WORDS = 6

_SEPARATOR = re.compile(r" [·|•] |; (?=[^:;]{2,40}: )")
_AFTER_LABEL = re.compile(r" ?: ?|(?<=\?) | [–—-] ")


class Rank(IntEnum):
    """How surely a finding is the entry. Only the best rank that a field has is used."""

    LABELED = 0
    TITLE = 1
    MAYBE = 2
    LISTED = 3


class Finding(NamedTuple):
    """`written` is the entry as printed, and "" if it is empty."""

    key: str
    label: str
    written: str
    rank: Rank
    page: int
    context: str
    is_doubtful: bool = False

    def parse(self) -> list[values.Value]:
        return [] if self.is_doubtful else values.parse(self.key, self.written, self.label)


def find(page: Page) -> Iterator[Finding]:
    used: set[Phrase] = set()
    for phrase in page.phrases:
        if phrase in used:
            continue
        lines, label = _label_at(page, phrase)
        used.update(lines)
        if label and not (_stands_alone(page, lines) and _is_relevant(page, phrase, label)):
            continue
        for each in _in_cells(page, lines, label) if label else _in_line(page, phrase):
            yield each._replace(is_doubtful=each.key == "rating_date" and follows_other_rating(page, phrase))


def follows_other_rating(page: Page, phrase: Phrase) -> bool:
    """Whether the row above is an earlier rating's, so that a date may be that rating's."""
    name = above.text.partition(":")[0] if (above := page.over(phrase, 2.2)) else ""
    return labels.is_other_time(name) and "rating" in name.lower() and "date" not in name.lower()


def _finding(page: Page, label: Label, name: str, written: str, context: str) -> Finding:
    written = values.marked_choices(written)
    rank = Rank.LABELED if label.is_specific else Rank.MAYBE
    return Finding(label.key, name, "" if values.is_blank(written) else written, rank, page.number, context)


def _is_relevant(page: Page, phrase: Phrase, label: Label) -> bool:
    return not tables.is_in_notes(page, phrase) and not sections.is_elsewhere(page, phrase, label)


def _label_at(page: Page, phrase: Phrase) -> tuple[list[Phrase], Label | None]:
    """Returns the longest label that starts with this phrase, and its lines."""
    lines, best = [phrase], ([phrase], None if _has_entry(phrase.text) else labels.match(phrase.text))
    while len(lines) < MAX_LABEL_LINES and len(phrase.text) < 80 and not lines[-1].text.endswith(":"):
        below = page.under(lines[-1])
        if not below or not below.looks_like(phrase) or _has_entry(below.text):
            break
        is_apart = page.beside([below]) or below.baseline - lines[-1].baseline > 1.3 * below.size
        if below.order != lines[-1].order + 1 and is_apart and not tables.runs_on(page, lines[-1], below):
            break
        # “Latitude” over “Longitude” is two rows, though the words would also make one label.
        if (
            best[1]
            and best[1].is_specific
            and not lines[-1].text.endswith(tuple("-–—,"))
            and (own := labels.match(below.text))
            and own.is_specific
            and own != best[1]
        ):
            break
        lines = [*lines, below]
        if label := labels.match(joined(lines)):
            best = lines, label
    return best


def _has_entry(text: str) -> bool:
    return bool(re.search(r":.*\w", text))


def _stands_alone(page: Page, lines: list[Phrase]) -> bool:
    """Whether the label is whole, and not a line of a longer label or of a sentence."""
    above, below = page.over(lines[0]), page.under(lines[-1])
    return not (above and tables.runs_on(page, above, lines[0])) and not (
        below and tables.runs_on(page, lines[-1], below)
    )


def _in_cells(page: Page, lines: list[Phrase], label: Label) -> Iterator[Finding]:
    beside = page.beside(lines)
    under = _cell_under(page, lines[-1], is_in_row=bool(beside or page.before(lines[0])))
    if beside and not _is_heading_row(page, lines, label, beside[0], under):
        yield from _beside(page, lines, label, beside)
    elif under and _is_set_off(page, lines, label, under):
        yield from _under(page, lines, label, under)


def _cell_under(page: Page, label: Phrase, *, is_in_row: bool) -> Phrase | None:
    """Returns what is under a label or indented under it, unless that is another label."""
    reach = (4 if is_in_row else 2.8) * label.size
    for phrase in page.between(label.baseline + label.size / 2, label.baseline + reach):
        is_indented = not is_in_row and 0 < phrase.left - label.left < 5 * label.size
        if is_indented or phrase.overlaps(label):
            is_entry = (is_indented or phrase.is_aligned_with(label)) and not _is_label(page, phrase)
            return phrase if is_entry else None
    return None


def _is_label(page: Page, phrase: Phrase) -> bool:
    head = phrase.text.partition(":")[0]
    if phrase.text.endswith(":") or labels.is_any_label(head) or labels.is_any_label(phrase.lead):
        return True
    return bool(_label_at(page, phrase)[1])


def _is_heading_row(
    page: Page, lines: list[Phrase], label: Label, beside: Phrase, under: Phrase | None
) -> bool:
    """Whether what is beside the label is another label, so that the entries are under them."""
    whole = joined(tables.entry_lines(page, lines, beside))
    if label.key not in values.FREE_TEXT and any(
        values.parse(label.key, each) for each in (beside.text, whole)
    ):
        return False
    if _is_label(page, beside) and not values.parse(label.key, beside.text):
        return True
    if not under or not beside.looks_like(lines[0]) or values.BOX.search(beside.text):
        return False
    if label.key not in values.FREE_TEXT:
        return bool(values.parse(label.key, under.text))
    if under.looks_like(lines[0]) or lines[-1].text.endswith(":"):
        return False
    # Bold type by itself under a row is the next section's heading.
    return not under.is_bold or any(each.looks_like(under) for each in page.beside([under]))


def _is_set_off(page: Page, lines: list[Phrase], label: Label, under: Phrase) -> bool:
    """Whether what is under a label may be its entry, and not a section's text or the next row's label."""
    if label.key not in values.FREE_TEXT:
        return True
    if label.key == "address":
        return bool(values.STREET.match(under.text))
    row = page.beside([under])
    if any(_is_label(page, each) for each in row[:1]) and under.looks_like(lines[0]):
        return False
    if lines[-1].text.endswith(":"):
        return not (row and under.looks_like(lines[0]) and not page.beside(lines))
    is_in_row = bool(page.beside(lines) or page.before(lines[0]))
    if under.looks_like(lines[0]):
        # The next row of a table has an entry beside it, and this label has none.
        return label.is_specific and (is_in_row or not row) and not under.lead
    return is_in_row or under.size > lines[0].size or (label.is_specific and under.size == lines[0].size)


def _beside(page: Page, lines: list[Phrase], label: Label, cells: list[Phrase]) -> Iterator[Finding]:
    name, above = joined(lines), tables.rows_above(page, lines[0])
    context = " | ".join([name, *(joined(tables.entry_lines(page, lines, cell)) for cell in cells[:3])])
    if any(values.BOX.search(cell.text) for cell in cells[:2]):
        choices = [cell for cell in cells if not tables.is_under_notes(above, cell)]
        block = {line for cell in choices for line in tables.entry_lines(page, lines, cell)}
        written = " ".join(line.text for line in sorted(block, key=lambda each: each.order))
        yield _finding(page, label, name, written, f"{name} | {written}")
        return
    if cells[0].text in (":", "=", "#") and len(cells) > 1:
        cells = cells[1:]
    elif tables.is_note(page, lines[0], cells[0]):
        yield _finding(page, label, name, "", context)
        return
    for at, cell in enumerate(cells):
        if at and (
            at >= tables.entry_columns(above) or tables.is_under_notes(above, cell) or _is_label(page, cell)
        ):
            break
        if label.key in sections.RATING_FIELDS and tables.is_other_time(page, cell):
            continue
        written = joined(tables.entry_lines(page, lines, cell)).removeprefix(": ")
        if at == 0 or _is_rival(label, name, written):
            yield _finding(page, label, name, written, context)


def _is_rival(label: Label, name: str, written: str) -> bool:
    """Whether a further cell of a row is a value too: another structure's, or a choice with a drawn box."""
    if label.key == "rating_basis":
        return bool(re.fullmatch(r"Tier \d", written))
    if label.key in values.FREE_TEXT and (
        label.key not in sections.RATING_FIELDS or len(written.split()) > 2
    ):
        return False
    return bool(values.parse(label.key, written, name))


def _under(page: Page, lines: list[Phrase], label: Label, first: Phrase) -> Iterator[Finding]:
    """Yields the entry under a label, or each row's if the label heads a column."""
    name = joined(lines)
    found: list[Finding] = []
    line: Phrase | None = first
    while line and len(found) < 10:
        cell = [line]
        while (below := page.under(cell[-1])) and _continues(page, cell[-1], below):
            cell.append(below)
        row = [
            each for each in page.beside(cell) if values.BOX.match(line.text) and values.BOX.match(each.text)
        ]
        written = joined(cell + row)
        finding = _finding(page, label, name, written, f"{name} | {written}")
        # What is under a label and is not a value is prose under a heading.
        if not finding.parse() or _is_in_row_of_other_time(page, line):
            break
        found.append(finding)
        line = page.under(cell[-1], 2.8)
        if line and (not line.looks_like(first) or _is_label(page, line)):
            break
        if line and label.key in values.FREE_TEXT and not (page.before(line) or page.beside([line])):
            break
    # A long list is likely a legend, such as the definitions of the levels.
    yield from (each._replace(rank=Rank.LISTED) for each in found) if len(found) > 3 else found


def _is_in_row_of_other_time(page: Page, phrase: Phrase) -> bool:
    return any(len(each.text) < 30 and labels.is_other_time(each.text) for each in page.before(phrase)[-1:])


def _continues(page: Page, line: Phrase, below: Phrase) -> bool:
    if below.order != line.order + 1 or not below.looks_like(line) or _is_label(page, below):
        return False
    return ":" not in below.text and (
        below.baseline - line.baseline < 1.3 * line.size or not page.before(below)
    )


def _in_line(page: Page, phrase: Phrase) -> Iterator[Finding]:
    """Yields the entries that follow their labels on one line, as in “Stories: 4” or “CAAN #7775”."""
    pairs = [pair for part in _SEPARATOR.split(phrase.text) for pair in _pairs(part, phrase)]
    above = page.over(phrase) if pairs else None
    if above and ":" not in above.text and (phrase.text[0].islower() or tables.reads_on(above, phrase)):
        return
    for name, written in pairs:
        if (label := labels.match(name)) and _is_relevant(page, phrase, label):
            is_last = phrase.text.endswith(written) and (bool(written) or "|" not in phrase.text)
            rest = _rest_of_entry(page, phrase, label, written) if is_last else ""
            yield _finding(page, label, name, written + rest, phrase.text + rest)


def _pairs(text: str, phrase: Phrase) -> list[tuple[str, str]]:
    if (split := _AFTER_LABEL.search(text)) and labels.is_any_label(name := text[: split.start()]):
        written = text[split.end() :]
        # The entry ends where another label starts, as in “Latitude: 36.99, Longitude: -122.06”.
        words = written.partition(":")[0].split(" ") if ":" in written else []
        for at in range(max(0, len(words) - MAX_LABEL_WORDS), len(words)):
            if labels.is_any_label(" ".join(words[at:])) and (at or not values.parse("year_built", written)):
                own = " ".join(words[:at])
                return [(name, own.rstrip(",;")), *_pairs(written[len(own) :].strip(), phrase)]
        return [(name, written)]
    if ": " in text and labels.match(name := text.partition(": ")[0]):
        return [(name, text.partition(": ")[2])]
    # With no colon, only a change of font or the word CAAN marks a label.
    if text == phrase.text and phrase.lead and labels.match(phrase.lead):
        written = text.removeprefix(phrase.lead).strip()
        return [(phrase.lead, written)] if not written[:1].islower() and not labels.match(text) else []
    caan = re.fullmatch(
        r"(.{0,12}\bCAAN(?: No\.?| [Nn]umber)?) ?(#? ?\S*\d\S*(?:, auxiliary \S+)?)(?<!\.)", text
    )
    return [(caan[1], caan[2])] if caan else []


def _rest_of_entry(page: Page, phrase: Phrase, label: Label, written: str) -> str:
    """Returns what an entry that starts on its label's line adds beside that phrase, or on later lines."""
    if values.BOX.search(written):
        return "".join(f" {each.text}" for each in page.beside([phrase]) if values.BOX.search(each.text))
    if label.key == "caan":
        return ""
    rest, line = "", phrase
    while len(rest) < values.MAX_ENTRY_LENGTH and (below := page.under(line)) and ":" not in below.text:
        if label.key == "address" and values.CITY.fullmatch(below.text):
            return rest + ("" if (written + rest).endswith(",") else ",") + f" {below.text}"
        is_indented = below.left > phrase.left + phrase.size and below.order == line.order + 1
        is_full = len(line.text) > 75 and below.looks_like(line) and not _is_label(page, below)
        if not (is_indented or is_full or tables.reads_on(line, below)):
            break
        rest, line = f"{rest} {below.text}", below
    return rest
