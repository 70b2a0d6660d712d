"""The three-way merge of one field."""

from dataclasses import replace

from seismic.core.merging.outcome import Change, Outcome, Side
from seismic.core.merging.values import Kind, Value


def merge_field(name: str, base: Value | None, mine: Value, theirs: Value, outcome: Outcome) -> Value:
    """Returns the merged value. If `base` is None, the original is unknown and any difference conflicts."""
    if mine == theirs:
        return theirs
    label, kinds = mine.label or theirs.label, {mine.kind, theirs.kind}
    if Kind.HIDDEN in kinds:
        return theirs if mine == base else mine
    if mine == base:
        outcome.theirs.append(Change(name, label, theirs.words))
        return theirs
    if theirs == base:
        outcome.mine.append(Change(name, label, mine.words))
        return mine
    if Kind.CHECKBOXES in kinds and base is not None:
        outcome.mine.append(Change(name, label, mine.words))
        outcome.theirs.append(Change(name, label, theirs.words))
        return _merge_checkboxes(base, mine, theirs)
    return mine if outcome.ask(name, label, mine.words, theirs.words) == Side.MINE else theirs


def _merge_checkboxes(base: Value, mine: Value, theirs: Value) -> Value:
    before, my_boxes, their_boxes = (set(value.key.splitlines()) for value in (base, mine, theirs))
    checked = sorted((my_boxes & their_boxes) | ((my_boxes | their_boxes) - before))
    return replace(mine, key="\n".join(checked), sent=tuple(checked))
