"""Decides a report's entries from what its pages say."""

from collections.abc import Iterable

from evaluations.reports import labels, limits
from evaluations.reports.pages import Page
from evaluations.reports.results import Entry, Report


def read_pages(pages: Iterable[Page], count: int) -> Report:
    entries: dict[str, Entry] = {}
    has_text = False
    for page in pages:
        has_text = has_text or bool(page.text.strip())
        for phrase in page.phrases:
            head, _, text = phrase.text.partition(":")
            if label := labels.match(head):
                text = text.strip() or next((each.text for each in page.beside([phrase])), "")
                if text and text != "-":
                    entries.setdefault(label.key, Entry(text, page.number, f"{head}: {text}"))
    problem = "" if entries else limits.UNKNOWN_LAYOUT if has_text else limits.SCAN
    return Report(name="", pages=count, entries=entries, problem=problem)
