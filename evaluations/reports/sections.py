"""Finds the parts of a page that are not about this building as it is now."""

import re

from evaluations.reports import labels, tables
from evaluations.reports.pages import Page, Phrase

RATING_FIELDS = {"rating", "rating_date", "rating_basis", "priority", "cost_band", "further_evaluation"}
_PLAIN_ROW = re.compile(r"(?i:rating|level|basis|date) (?:[IV]+\b|Tier \d|\d)")
_PARTY_FIELDS = {"name", "address"}


def is_elsewhere(page: Page, phrase: Phrase, label: labels.Label) -> bool:
    """Whether a label is under a heading about something else, or in a firm's block."""
    earlier = page.earlier(phrase)
    if label.key in _PARTY_FIELDS and not label.is_specific and follows_other_party(page, phrase):
        return True
    for at, heading in enumerate(earlier):
        if len(heading.text) > 50 or heading.left > phrase.right:
            continue
        is_other = labels.is_one_of("other_subjects", heading.text) or (
            label.key in RATING_FIELDS and labels.is_one_of("other_sections", heading.text)
        )
        if is_other and _is_heading(page, heading):
            return _reaches(page, heading, [*reversed(earlier[:at]), phrase])
    return False


def follows_other_party(page: Page, phrase: Phrase) -> bool:
    line = phrase
    for _ in range(4):
        if not (above := page.over(line, 2.2)):
            break
        head = above.text.partition(":")[0]
        if labels.is_one_of("other_parties", head):
            return True
        label = labels.match(re.sub(r" #?\d.*", "", head))
        if label and (label.is_specific or labels.simplified(head) not in ("name", "address")):
            return False
        if labels.mentions("firms", above.text):
            return True
        line = above
    below = page.under(phrase, 2.2)
    return bool(below and labels.is_one_of("contacts", below.text.partition(":")[0]))


def _is_heading(page: Page, phrase: Phrase) -> bool:
    """A heading has no entry: it is alone on its line, or beside the headings of columns."""
    if (above := page.over(phrase)) and tables.runs_on(page, above, phrase):
        return False
    return not page.before(phrase) and all(
        labels.is_one_of("entry_headings", each.text) or labels.is_one_of("notes_headings", each.text)
        for each in page.beside([phrase])
    )


def _reaches(page: Page, heading: Phrase, following: list[Phrase]) -> bool:
    """Whether a heading's section includes the last of the phrases that follow it."""
    last = heading
    is_distinct = not all(each.looks_like(heading) for each in following)
    for phrase in following:
        if phrase.baseline <= heading.baseline + 1:
            continue
        is_prominent = phrase.size > heading.size + 0.3 or phrase.looks_like(heading)
        is_row = ":" in phrase.text.rstrip(":") or labels.is_any_label(phrase.text)
        # A row that is printed as one plain line has its entry in it.
        is_row = is_row or phrase is following[-1] or bool(_PLAIN_ROW.search(phrase.text))
        if is_prominent and not is_row and len(phrase.text) < 50 and _is_heading(page, phrase):
            return False
        if not is_distinct and last is not heading and phrase.baseline - last.baseline > 3 * last.size:
            return False
        last = phrase
    return True
