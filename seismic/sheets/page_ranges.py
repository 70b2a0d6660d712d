"""Reads and writes lists of page numbers, such as "2, 5-7"."""

import re
from collections.abc import Iterable

from seismic.calc.inputs import BadInput

_RANGE = re.compile(r"([0-9]{1,6})(?:-([0-9]{1,6}))?")


def parse(text: str, max_pages: int) -> list[int]:
    """Returns each page once, in the order given, and none for a blank text. Raises BadInput at `pages`."""
    pages: dict[int, None] = {}
    text = re.sub(r"\s*(?:[-\u2010-\u2014]|\bto\b)\s*", "-", text)
    for part in re.findall(r"[^\s,;]+", text):
        if not (match := _RANGE.fullmatch(part)):
            raise BadInput.at("pages", f"“{part}” is not a page number or a range. Write them like 2, 5-7.")
        first, last = int(match[1]), int(match[2] or match[1])
        if not first:
            raise BadInput.at("pages", "Pages are counted from 1.")
        if last < first:
            raise BadInput.at("pages", f"The range {part} runs backward. Put its first page first.")
        pages |= dict.fromkeys(range(first, last + 1)[: max_pages + 1])
        if len(pages) > max_pages:
            raise BadInput.at("pages", f"Add at most {max_pages} pages at a time.")
    if text.strip() and not pages:
        raise BadInput.at("pages", "Write the pages like 2, 5-7.")
    return list(pages)


def describe(pages: Iterable[int]) -> str:
    """Returns "page 2" or "pages 2, 5-7"."""
    numbers = list(pages)
    runs: list[list[int]] = []
    for page in numbers:
        if runs and page == runs[-1][-1] + 1:
            runs[-1].append(page)
        else:
            runs.append([page])
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"{'page' if len(numbers) == 1 else 'pages'} {listed}"
