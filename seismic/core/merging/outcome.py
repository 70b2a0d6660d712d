"""What a merge found: each side's changes, and the conflicts between them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256


class Side(StrEnum):
    MINE = "mine"
    THEIRS = "theirs"
    BOTH = "both"


@dataclass(frozen=True)
class Change:
    name: str
    label: str
    words: str

    def __str__(self) -> str:
        return f"{self.label}: {self.words}"


@dataclass(frozen=True)
class Conflict:
    """A value that both sides changed. `input_name` names the radio buttons with which the user chooses."""

    input_name: str
    label: str
    mine: str
    theirs: str
    allows_both: bool
    choice: str


@dataclass
class Outcome:
    """Collects changes and conflicts. `posted` holds the user's answers to conflicts already shown."""

    posted: Mapping[str, object]
    conflicts: list[Conflict] = field(default_factory=list)
    mine: list[Change] = field(default_factory=list)
    theirs: list[Change] = field(default_factory=list)

    @property
    def is_settled(self) -> bool:
        return all(conflict.choice for conflict in self.conflicts)

    def ask(self, name: str, label: str, mine: str, theirs: str, *, allows_both: bool = False) -> Side:
        """Records a conflict, and returns the side that the user chose, or MINE if there is no answer yet."""
        # The name depends on the saved value, so an answer is ignored if that value has changed again.
        input_name = f"keep-{sha256(repr((name, label, theirs)).encode()).hexdigest()[:12]}"
        offered = list(Side) if allows_both else [Side.MINE, Side.THEIRS]
        choice = next((side for side in offered if side == self.posted.get(input_name)), None)
        self.conflicts.append(Conflict(input_name, label, mine, theirs, allows_both, choice or ""))
        return choice or Side.MINE
