"""The three-way merge of a list. Rows have no ids, so they are matched by their contents."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property

from seismic.core.merging.fields import merge_field
from seismic.core.merging.outcome import Change, Outcome, Side
from seismic.core.merging.values import EMPTY, EMPTY_WORDS, Kind, Value, Values

# Rows whose names are less similar than this are different rows, unless all their other cells are equal.
MIN_SIMILARITY = 0.6
REMOVED = "Removed"


@dataclass(frozen=True)
class Row:
    """One row of a list. `name` identifies it to the user, and `cells` may leave out empty cells."""

    name: str
    cells: Values

    @cached_property
    def keys(self) -> dict[str, str]:
        return {column: cell.key for column, cell in self.cells.items() if cell and cell.kind != Kind.HIDDEN}

    @cached_property
    def text(self) -> str:
        return " ".join(self.keys.values())

    @property
    def words(self) -> str:
        filled = [self.cells[column] for column in self.keys]
        title = next((cell for cell in filled if len(self.cells) == 1 or cell.key == self.name), None)
        details = ", ".join(
            f"{_column_label(cell)} {cell.words}" for cell in filled if cell is not title and cell.key != "0"
        )
        return f"{title.words} ({details})" if title and details else title.words if title else details


@dataclass(frozen=True)
class _Match:
    index: int
    # A different row has taken its position, so the two cannot be merged cell by cell.
    is_replaced: bool = False


class ListMerge:
    def __init__(self, name: str, noun: str, outcome: Outcome) -> None:
        self.name, self.noun, self.outcome = name, noun, outcome

    def whole(self, mine: list[Row], theirs: list[Row], *, allows_both: bool) -> list[Row]:
        """Treats the whole list as one conflict, for when it cannot be merged row by row."""
        if [row.keys for row in mine] == [row.keys for row in theirs]:
            return theirs
        words = ("\n".join(row.words for row in rows) or EMPTY_WORDS for rows in (mine, theirs))
        side = self.outcome.ask(self.name, f"{self.noun} (the whole list)", *words, allows_both=allows_both)
        saved = [row.keys for row in theirs]
        both = [*theirs, *(row for row in mine if row.keys not in saved)]
        return {Side.MINE: mine, Side.THEIRS: theirs, Side.BOTH: both}[side]

    def by_row(self, base: list[Row], mine: list[Row], theirs: list[Row]) -> list[Row]:
        my_matches, their_matches = _match_rows(base, mine), _match_rows(base, theirs)
        my_matches, their_matches = (
            _drop_name_collisions(base, mine, my_matches, theirs, their_matches),
            _drop_name_collisions(base, theirs, their_matches, mine, my_matches),
        )
        # These map each side's row index to its merged rows. `twins` pairs my index with theirs for a row
        # that both sides have, so that it is placed only once.
        from_mine: dict[int, list[Row]] = {}
        from_theirs: dict[int, list[Row]] = {}
        twins: dict[int, int] = {}
        for index, row in enumerate(base):
            my_match, their_match = my_matches.get(index), their_matches.get(index)
            # If one side removed a row that the other replaced, the replacement is simply a new row.
            if not (my_match and their_match) and all(
                each.is_replaced for each in (my_match, their_match) if each
            ):
                continue
            merged = self._merge_saved(
                f"{self.name}{index}",
                row,
                mine[my_match.index] if my_match else None,
                theirs[their_match.index] if their_match else None,
                is_replaced=any(each.is_replaced for each in (my_match, their_match) if each),
            )
            if my_match:
                from_mine[my_match.index] = merged
            if their_match:
                from_theirs[their_match.index] = merged
            if my_match and their_match:
                twins[my_match.index] = their_match.index
        self._merge_added(mine, theirs, from_mine, from_theirs, twins)
        my_order = [match.index for _, match in sorted(my_matches.items()) if not match.is_replaced]
        if my_order != sorted(my_order):
            return _interleave(from_mine, from_theirs, {their: my for my, their in twins.items()})
        return _interleave(from_theirs, from_mine, twins)

    def _merge_saved(
        self, name: str, base: Row, mine: Row | None, theirs: Row | None, *, is_replaced: bool
    ) -> list[Row]:
        label = self._label(base)
        if mine and theirs and not is_replaced:
            return [self._merge_cells(name, label, base, mine, theirs)]
        my_words, their_words = (row.words if row else REMOVED for row in (mine, theirs))
        if mine and theirs and _is_same(mine, theirs):
            side = Side.THEIRS
        elif mine and _is_same(base, mine):
            self.outcome.theirs.append(Change(name, label, their_words))
            side = Side.THEIRS
        elif theirs and _is_same(base, theirs):
            self.outcome.mine.append(Change(name, label, my_words))
            side = Side.MINE
        else:
            side = self.outcome.ask(name, label, my_words, their_words, allows_both=bool(mine and theirs))
        return _chosen(side, mine, theirs)

    def _merge_cells(self, name: str, label: str, base: Row, mine: Row, theirs: Row) -> Row:
        cells = {}
        for column, cell in (mine.cells | theirs.cells).items():
            titled = label if len(mine.cells) == 1 else f"{label}, {_column_label(cell)}"
            my_cell, their_cell = (
                replace(row.cells.get(column, EMPTY), label=titled) for row in (mine, theirs)
            )
            merged = merge_field(
                f"{name}-{column}", base.cells.get(column, EMPTY), my_cell, their_cell, self.outcome
            )
            cells[column] = replace(merged, label=cell.label)
        return Row(theirs.name, cells)

    def _merge_added(
        self,
        mine: list[Row],
        theirs: list[Row],
        from_mine: dict[int, list[Row]],
        from_theirs: dict[int, list[Row]],
        twins: dict[int, int],
    ) -> None:
        """Merges new rows. Two with the same name conflict, since they may be one item entered twice."""
        for is_twin in (_is_same, _has_same_name):
            for my_index, my_row in _unplaced(mine, from_mine):
                for their_index, their_row in _unplaced(theirs, from_theirs):
                    if is_twin(my_row, their_row):
                        side = Side.THEIRS
                        if is_twin is not _is_same:
                            name, words = f"{self.name}new{their_index}", (my_row.words, their_row.words)
                            side = self.outcome.ask(name, self._label(my_row), *words, allows_both=True)
                        from_mine[my_index] = from_theirs[their_index] = _chosen(side, my_row, their_row)
                        twins[my_index] = their_index
                        break
        for rows, placed, changes in (
            (mine, from_mine, self.outcome.mine),
            (theirs, from_theirs, self.outcome.theirs),
        ):
            for index, row in _unplaced(rows, placed):
                placed[index] = [row]
                changes.append(Change(f"{self.name}new", f"{self.noun} added", row.words))

    def _label(self, row: Row) -> str:
        return f"{self.noun} “{row.name}”" if row.name else self.noun


def _column_label(cell: Value) -> str:
    """Returns the column's name alone. Some forms put the row's number before it."""
    label = cell.label.rpartition(": ")[2]
    return label[:1].lower() + label[1:]


def _chosen(side: Side, mine: Row | None, theirs: Row | None) -> list[Row]:
    rows = {Side.MINE: [mine], Side.THEIRS: [theirs], Side.BOTH: [theirs, mine]}[side]
    return [row for row in rows if row]


def _unplaced(rows: list[Row], placed: dict[int, list[Row]]) -> list[tuple[int, Row]]:
    return [(index, row) for index, row in enumerate(rows) if index not in placed]


def _is_same(one: Row, other: Row) -> bool:
    return one.keys == other.keys


def _has_same_name(one: Row, other: Row) -> bool:
    return one.name.casefold() == other.name.casefold()


def _is_renamed(one: Row, other: Row) -> bool:
    differences = [each for each in {*one.keys, *other.keys} if one.keys.get(each) != other.keys.get(each)]
    return (len(differences) == 1 and len(other.cells) > 1) or _similarity(
        one.name, other.name
    ) >= MIN_SIMILARITY


def _similarity(one: str, other: str) -> float:
    if one == other:
        return 1
    return SequenceMatcher(None, one[:200].casefold(), other[:200].casefold()).ratio()


def _match_rows(base: list[Row], rows: list[Row]) -> dict[int, _Match]:
    """Maps each original row's index to the row that it became. The most reliable tests are tried first."""
    found: dict[int, _Match] = {}
    for is_match in (_is_same, _has_same_name):
        _add_best_pairs(base, rows, found, _candidate_pairs(base, rows, found, is_match))
    # A row with a new name is matched to an original row only if it is in the same position.
    anchors = {index: match.index for index, match in found.items()}

    def is_in_place(index: int, place: int) -> bool:
        return all((other < index) == (its_place < place) for other, its_place in anchors.items())

    for is_match, is_replaced in ((_is_renamed, False), (lambda one, other: True, True)):
        pairs = [pair for pair in _candidate_pairs(base, rows, found, is_match) if is_in_place(*pair)]
        _add_best_pairs(base, rows, found, pairs, is_replaced=is_replaced)
    return found


def _drop_name_collisions(
    base: list[Row],
    rows: list[Row],
    matches: dict[int, _Match],
    others: list[Row],
    other_matches: dict[int, _Match],
) -> dict[int, _Match]:
    """Treats a renamed row as added if the other side also introduces that name, so it is not kept twice."""
    origins = {match.index: index for index, match in other_matches.items()}

    def has_name_collision(index: int, row: Row) -> bool:
        return any(
            _has_same_name(row, other)
            and origins.get(place) != index
            and not (place in origins and _has_same_name(base[origins[place]], other))
            for place, other in enumerate(others)
        )

    return {
        index: match
        for index, match in matches.items()
        if _has_same_name(base[index], rows[match.index]) or not has_name_collision(index, rows[match.index])
    }


def _candidate_pairs(
    base: list[Row], rows: list[Row], found: dict[int, _Match], is_match: Callable[[Row, Row], bool]
) -> list[tuple[int, int]]:
    taken = {match.index for match in found.values()}
    free = [place for place in range(len(rows)) if place not in taken]
    unmatched = [index for index in range(len(base)) if index not in found]
    return [(index, place) for index in unmatched for place in free if is_match(base[index], rows[place])]


def _add_best_pairs(
    base: list[Row],
    rows: list[Row],
    found: dict[int, _Match],
    pairs: list[tuple[int, int]],
    *,
    is_replaced: bool = False,
) -> None:
    """Adds the most similar pairs to `found`, using no row twice."""
    taken = set()
    for index, place in sorted(pairs, key=lambda pair: -_similarity(base[pair[0]].text, rows[pair[1]].text)):
        if index not in found and place not in taken:
            found[index] = _Match(place, is_replaced)
            taken.add(place)


def _interleave(
    leading: dict[int, list[Row]], other: dict[int, list[Row]], twins: dict[int, int]
) -> list[Row]:
    """Keeps the leading side's order. A row that only the other side has goes before its next shared row."""
    before: dict[int | None, list[Row]] = {}
    next_shared = None
    for index in sorted(other, reverse=True):
        if index in twins:
            next_shared = twins[index]
        else:
            before[next_shared] = other[index] + before.get(next_shared, [])
    ordered = [row for index in sorted(leading) for row in (*before.get(index, ()), *leading[index])]
    return ordered + before.get(None, [])
