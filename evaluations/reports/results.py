"""What was read from a report."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Entry:
    """A value as a spreadsheet's cell would hold it, with its page (from 1) and the words around it."""

    text: str
    page: int
    context: str


@dataclass(frozen=True)
class Report:
    """`entries` is keyed by the import's fields. `problem` says why nothing was read, if nothing was."""

    name: str
    pages: int = 0
    entries: dict[str, Entry] = field(default_factory=dict)
    problem: str = ""
    notes: tuple[str, ...] = ()
    caan_from_name: str = ""
    # A scan or an unknown layout is still a sound PDF, which can be attached to a building.
    is_usable_file: bool = True
