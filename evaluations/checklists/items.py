"""The data classes for checklists, their sections and their items."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Item:
    """`key` is stored with users' answers, so it never changes. `seismicity` is the level that adds it."""

    key: str
    title: str
    statement: str
    tier2: str
    commentary: str
    finding: str | None
    deficiency: str | None
    not_applicable_when: tuple[str, ...]
    seismicity: str


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Checklist:
    """`note` says what is unconfirmed or substituted in this list, for the page and the form to show."""

    key: str
    title: str
    table: str
    note: str
    sections: tuple[Section, ...]
    # This is NS or EW when the list covers only that direction's building type.
    direction: str = ""

    @property
    def items(self) -> tuple[Item, ...]:
        return tuple(item for section in self.sections for item in section.items)


def all_items(checklists: Iterable[Checklist]) -> list[Item]:
    return [item for checklist in checklists for item in checklist.items]
