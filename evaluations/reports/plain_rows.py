"""Reads a table that was printed as plain lines, with only spaces between a label, its entry and its note."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from evaluations.reports import finding, labels, sections, tables, values
from evaluations.reports.finding import Finding, Rank
from evaluations.reports.labels import Label
from evaluations.reports.pages import Page, Phrase

MAX_LABEL_WORDS = 16
MAX_ENTRY_WORDS = 10
# A few spaces are narrower than this many times the font's size.
MAX_GAP = 1.5
# A heading or a sentence may start with a label too, so it takes this many fields to show a table.
MIN_FIELDS = 3

# The parsers of these fields accept almost any words, so they cannot tell where the entry ends.
_ENTRIES = {
    "priority": r"(?:Priority )?[A-Z\d]",
    "cost_band": r"(?i:(?:very )?(?:low|medium|moderate|high))(?: \([^()]*\))?",
    "rating_basis": r"(?:ASCE 41\S* )?Tier \d|(?:FEMA )?P-154",
}
_LEGEND = re.compile(r"[\w ]{1,12}=")


class Row(NamedTuple):
    finding: Finding
    has_note: bool


def find(page: Page, found: list[Finding]) -> Iterator[Row]:
    """Yields the lines that start with a label, except those that have given one of `found` its value."""
    for phrase in page.phrases:
        if not phrase.text[0].isupper() or page.before(phrase):
            continue
        text = _line(page, phrase)
        if not (split := _split(text)) or any(is_same_line(each, text) and each.parse() for each in found):
            continue
        label, name, entry, has_note = split
        above = page.over(phrase)
        if above and (tables.reads_on(above, phrase) or labels.is_one_of("other_times", above.text)):
            continue
        if tables.is_in_notes(page, phrase) or sections.is_elsewhere(page, phrase, label):
            continue
        rank = Rank.LABELED if label.is_specific else Rank.MAYBE
        is_doubtful = has_note is None or (
            label.key == "rating_date" and finding.follows_other_rating(page, phrase)
        )
        yield Row(Finding(label.key, name, entry, rank, page.number, text, is_doubtful), bool(has_note))


def in_tables(rows: list[Row]) -> list[Row]:
    """Returns the rows that have enough others on their page and the pages next to it."""
    read = {(each.page, each.key) for each, _ in rows if each.parse()}
    pages = {
        page
        for page in {each.page for each, _ in rows}
        if len({key for near, key in read if abs(near - page) <= 1}) >= MIN_FIELDS
    }
    return [row for row in rows if row.finding.page in pages]


def is_same_line(found: Finding, line: str) -> bool:
    return bool(found.label) and line.startswith(found.label) and found.written[:10] in line


def _line(page: Page, phrase: Phrase) -> str:
    text, last = phrase.text, phrase
    for each in page.beside([phrase]):
        if each.left - last.right > MAX_GAP * phrase.size or abs(each.baseline - phrase.baseline) > 1:
            break
        text, last = f"{text} {each.text}", each
    return text


def _split(line: str) -> tuple[Label, str, str, bool | None] | None:
    """Returns the longest label, its words, its entry, and whether a note follows. None means unclear."""
    if " | " in line:
        name, entry, *notes = (each.strip() for each in line.split("|"))
        if not (label := labels.match(name)) or ":" in name:
            return None
        is_clear = not any(_is_rival(label.key, name, each) for each in notes)
        return label, name, "" if values.is_blank(entry) else entry, False if is_clear else None
    words = line.split()
    if not labels.may_have_label(line) or labels.match(line):
        return None
    for at in range(min(len(words) - 1, MAX_LABEL_WORDS), 0, -1):
        name, rest = " ".join(words[:at]), words[at:]
        # An entry that starts in lowercase is short, as “about 1950” is.
        is_prose = rest[0][0].islower() and len(rest) > 3
        if is_prose or ":" in name or not (label := labels.match(name)):
            continue
        if rest[0][0].islower() and not values.parse(label.key, " ".join(rest), name):
            return None
        return (label, name, *read) if (read := _entry(label, name, rest)) else None
    return None


def _entry(label: Label, name: str, words: list[str]) -> tuple[str, bool | None] | None:
    whole = " ".join(words)
    if label.key in values.FREE_TEXT and label.key not in _ENTRIES:
        is_entry = {
            "name": label.is_specific,
            "address": values.STREET.match(whole),
            "original_code": re.search(r"\d{4}", whole),
        }.get(label.key)
        return (whole, False) if is_entry and ":" not in whole else None
    if values.is_blank(words[0]) or _LEGEND.match(whole):
        return "", False
    for at in range(min(len(words), MAX_ENTRY_WORDS), 0, -1):
        entry, note = " ".join(words[:at]), words[at:]
        if _is_value(label.key, name, entry):
            # “2 wings” is a note beside an empty entry, and “VI IV” is two columns of entries.
            is_clear = not note or (
                note[0][0].isupper()
                and not any(_is_rival(label.key, name, " ".join(note[:end])) for end in (1, 2))
            )
            return (entry, bool(note)) if is_clear else (whole, None)
    return (whole, None) if label.is_specific and re.search(r"\d|\b[IV]+\b", whole) else None


def _is_value(key: str, name: str, text: str) -> bool:
    return bool(re.fullmatch(_ENTRIES.get(key, ".*"), text) and values.parse(key, text, name))


def _is_rival(key: str, name: str, text: str) -> bool:
    return (key in _ENTRIES or key not in values.FREE_TEXT) and _is_value(key, name, text)
