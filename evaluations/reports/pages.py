"""Groups a page's words into phrases, and finds which phrases are beside or under one another.

Positions are in points, to the right and downward. Distances are judged in multiples of the font size.
"""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

# A wider gap between two words is between columns. A space in a typewriter's font is 0.6.
COLUMN_GAP = 0.75
# The lines of one cell or paragraph are at most this far apart.
LINE_SPACING = 1.65

_FOOTNOTE_MARK = re.compile(r"[\d,*†‡]{1,5}|[a-z]|[(\[]\w[)\]]")
_LEADER = re.compile(r"[._]{3,}|^\.\.$")
_SUPERSCRIPTS = re.compile(r"(?<!\bm)(?<!\dm)(?<!ft)²|[⁰¹³⁴-⁹†‡]|\*+$")


class Word(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float
    font: bytes = b""


@dataclass(eq=False)
class Phrase:
    """Words on one line with no wide gap. `order` is its place in the order in which the page was written."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    font: bytes
    order: int
    # The words before the first change of font, which may be a label.
    lead: str = ""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def is_bold(self) -> bool:
        return b"bold" in self.font.lower()

    def overlaps(self, other: "Phrase") -> bool:
        return self.left < other.right and other.left < self.right

    def is_aligned_with(self, other: "Phrase") -> bool:
        offsets = self.left - other.left, self.middle - other.middle, self.right - other.right
        return min(map(abs, offsets)) < self.size / 2

    def looks_like(self, other: "Phrase") -> bool:
        return self.font == other.font and abs(self.size - other.size) < 0.3


@dataclass
class Page:
    number: int
    text: str
    words: list[Word] = field(default_factory=list)

    @cached_property
    def phrases(self) -> list[Phrase]:
        """The phrases from the top of the page down."""
        return sorted(self._written.values(), key=lambda phrase: (phrase.baseline, phrase.left))

    @cached_property
    def _written(self) -> dict[int, Phrase]:
        return {phrase.order: phrase for phrase in _phrases(self.words)}

    def written_after(self, phrase: Phrase) -> Phrase | None:
        return self._written.get(phrase.order + 1)

    @cached_property
    def _baselines(self) -> list[float]:
        return [phrase.baseline for phrase in self.phrases]

    def between(self, top: float, bottom: float) -> list[Phrase]:
        return self.phrases[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]

    def earlier(self, phrase: Phrase) -> list[Phrase]:
        """Returns the phrases higher on the page, nearest first."""
        return self.phrases[: bisect_left(self._baselines, phrase.baseline - 1)][::-1]

    def beside(self, lines: list[Phrase]) -> list[Phrase]:
        """Returns the top phrase of each column to the right of a cell's lines, from left to right."""
        reach = 0.8 * lines[0].size
        top, bottom, right = lines[0].baseline, lines[-1].baseline, max(line.right for line in lines)
        near = [each for each in self.between(top - reach, bottom + reach) if each.left >= right - 1]
        columns: list[Phrase] = []
        # A phrase on the cell's own line comes before one that only reaches it.
        for phrase in sorted(near, key=lambda each: not top - 2 <= each.baseline <= bottom + 2):
            if not any(phrase.overlaps(column) for column in columns):
                columns.append(phrase)
        return sorted(columns, key=lambda each: each.left)

    def before(self, phrase: Phrase) -> list[Phrase]:
        """Returns the phrases to the left on the same line, nearest first."""
        line = self.between(phrase.baseline - phrase.size / 2, phrase.baseline + phrase.size / 2)
        return sorted((each for each in line if each.right <= phrase.left), key=lambda each: -each.left)

    def under(self, phrase: Phrase, lines: float = LINE_SPACING) -> Phrase | None:
        near = self.between(phrase.baseline + phrase.size / 2, phrase.baseline + lines * phrase.size)
        return next(filter(phrase.overlaps, near), None)

    def over(self, phrase: Phrase, lines: float = LINE_SPACING) -> Phrase | None:
        near = self.between(phrase.baseline - lines * phrase.size, phrase.baseline - phrase.size / 2)
        return next(filter(phrase.overlaps, reversed(near)), None)


def joined(lines: list[Phrase]) -> str:
    text = lines[0].text
    for line in lines[1:]:
        text += line.text if re.search(r"\w[-/]$", text) else f" {line.text}"
    return text


def _phrases(words: list[Word]) -> list[Phrase]:
    phrases: list[Phrase] = []
    for word in words:
        if word.text[0] in "._" and _LEADER.fullmatch(word.text):
            continue
        last = phrases[-1] if phrases else None
        if last and -last.size / 2 < (gap := word.left - last.right) < COLUMN_GAP * min(
            last.size, 1.4 * word.size
        ):
            rise = last.baseline - word.baseline
            if last.size / 8 < rise < 0.8 * last.size and _FOOTNOTE_MARK.fullmatch(word.text):
                last.text += "²" if word.text == "2" else ""
                last.right = word.right
                continue
            if abs(rise) < last.size / 2:
                if (
                    not last.lead
                    and gap >= last.size / 10
                    and (word.font != last.font or abs(word.size - last.size) > 0.3)
                ):
                    last.lead = last.text
                last.text += word.text if gap < last.size / 10 else f" {word.text}"
                last.right = word.right
                continue
        phrases.append(Phrase(*word, order=len(phrases)))
    for phrase in phrases:
        phrase.text = _LEADER.sub(" ", _SUPERSCRIPTS.sub("", phrase.text)).strip()
    return [phrase for phrase in phrases if phrase.text]
