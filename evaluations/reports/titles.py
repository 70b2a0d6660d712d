"""Finds the building's name and address in a title block, where they have no labels."""

import re
from collections.abc import Iterator

from evaluations.reports import labels, sections, tables, values
from evaluations.reports.finding import Finding, Rank
from evaluations.reports.pages import Page, Phrase, joined

# A line with more characters than this may have been wrapped.
FULL_LINE = 60
MAX_TITLE_LINES = 8

_STAMPED_DATE = re.compile(r"[\d/.-]{6,10}")
_NAME_AND_CAAN = re.compile(r"([A-Z][^:]{2,60}?)(?: \(|, | [-–—] )CAAN:? ?#? ?(\d[\w.]*\w)\)?")
_CAAN_LINE = re.compile(r"(?:Building )?CAAN\b.*\d")


def find(page: Page) -> Iterator[Finding]:
    """A title block has the name in large or bold type, and under it the CAAN and the address."""
    for line in page.phrases[:MAX_TITLE_LINES] if page.number == 1 else ():
        above = page.over(line, 3)
        both = _NAME_AND_CAAN.fullmatch(line.text)
        if both and above and labels.mentions("titles", above.text) and not tables.reads_on(above, line):
            if labels.mentions("titles", both[1]) or labels.mentions("other_things", both[1]):
                break
            yield Finding("name", "", both[1], Rank.TITLE, page.number, line.text)
            yield Finding("caan", "", both[2], Rank.TITLE, page.number, line.text)
            return
    caan = next(
        (each for each in page.phrases if _CAAN_LINE.match(each.text) and not page.before(each)), None
    )
    name = _largest_under_title(page) or (
        (_over_caan(page, caan) or _under_title(page, caan)) if caan else []
    )
    if not (anchor := caan or (name[-1] if name else None)):
        return
    address = _address(page, anchor, name)
    context = " | ".join(filter(None, (joined(name) if name else "", caan.text if caan else "", address)))
    if name:
        yield Finding("name", "", joined(name), Rank.TITLE, page.number, context)
    if address:
        yield Finding("address", "", address, Rank.TITLE, page.number, context)


def _largest_under_title(page: Page) -> list[Phrase]:
    title = next((each for each in page.phrases if labels.mentions("form_titles", each.text)), None)
    if not title:
        return []
    near = page.between(title.baseline + 1, title.baseline + 15 * title.size)
    first = next(
        (each for each in near if each.size > title.size + 1 and abs(each.left - title.left) < 3), None
    )
    lines = [first] if first else []
    while lines and (below := page.under(lines[-1])) and below.looks_like(lines[0]):
        lines.append(below)
    return lines


def _under_title(page: Page, caan: Phrase) -> list[Phrase]:
    """Returns the line under the form's title, if only a date or a picture is between it and the CAAN."""
    lines = [each for each in _column(page, caan, -40) if not _STAMPED_DATE.fullmatch(each.text)]
    if len(lines) < 2 or not labels.mentions("form_titles", lines[1].text):
        return []
    name = lines[0]
    is_other = ":" in name.text or values.STREET.match(name.text) or labels.mentions("titles", name.text)
    return [name] if page.over(name, 3) is lines[1] and not is_other else []


def _over_caan(page: Page, caan: Phrase) -> list[Phrase]:
    lines: list[Phrase] = []
    for line in _column(page, caan, -8):
        is_address = values.STREET.match(line.text) and line.looks_like(caan)
        if not lines and (is_address or _STAMPED_DATE.fullmatch(line.text)):
            continue
        if labels.mentions("titles", line.text) or labels.is_any_label(line.text.partition(":")[0]):
            break
        if line.size < caan.size or (
            lines and not (line is page.over(lines[0]) and line.looks_like(lines[0]))
        ):
            break
        lines.insert(0, line)
        if line.looks_like(caan):
            # In ordinary type, only its place right under the report's title shows that it is the name.
            above = page.over(line, 3)
            return lines if above and labels.mentions("titles", above.text) and ":" not in line.text else []
    return [] if any(labels.mentions("firms", line.text) for line in lines) else lines


def _address(page: Page, anchor: Phrase, name: list[Phrase]) -> str:
    for line in [*_column(page, anchor, 5)[:2], *_column(page, anchor, -3)[:1]]:
        if (
            values.STREET.match(line.text)
            and line not in name
            and not sections.follows_other_party(page, line)
        ):
            below = page.under(line)
            if below and below.looks_like(line) and ":" not in below.text:
                if len(line.text) > FULL_LINE:
                    return joined([line, below])
                if values.CITY.fullmatch(below.text):
                    return f"{line.text.rstrip(',')}, {below.text}"
            return line.text
    return ""


def _column(page: Page, anchor: Phrase, lines: int) -> list[Phrase]:
    """Returns what is aligned with a phrase for so many lines down, or up if negative, nearest first."""
    near = page.between(*sorted((anchor.baseline, anchor.baseline + lines * anchor.size)))
    column = [each for each in near if each is not anchor and each.is_aligned_with(anchor)]
    return column if lines > 0 else column[::-1]
