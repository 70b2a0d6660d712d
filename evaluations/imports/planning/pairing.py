"""Pairs rows with buildings, one to one. Rows are known here by their numbers, and buildings by their ids."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Mapping
from uuid import UUID

# This is everything that a row says, or that a building has, as pairs of a field and its value.
Contents = frozenset[Hashable]
Score = tuple[int, ...]


def pair_unchanged(rows: Mapping[int, Contents], buildings: Mapping[UUID, Contents]) -> dict[int, UUID]:
    """Gives as many rows as possible a building that already has all that they say, earlier rows first.

    After an import every row has such a building, so this is what makes a second import change nothing.
    """
    order = sorted(buildings, key=lambda pk: (len(buildings[pk]), pk))
    having: dict[Hashable, set[int]] = defaultdict(set)
    for position, pk in enumerate(order):
        for item in buildings[pk]:
            having[item].add(position)
    # Rows that say the same share one list of options, and one pass over it.
    options = {
        contents: sorted(set.intersection(*sorted((having[item] for item in contents), key=len)))
        for contents in set(rows.values())
    }
    untried = {contents: iter(positions) for contents, positions in options.items()}
    holders: dict[int, int] = {}
    hopeless: set[Contents] = set()
    for number in rows:
        _find_room(number, rows, options, untried, holders, hopeless)
    return {number: order[position] for position, number in holders.items()}


def _find_room(
    number: int,
    rows: Mapping[int, Contents],
    options: Mapping[Contents, list[int]],
    untried: Mapping[Contents, Iterator[int]],
    holders: dict[int, int],
    hopeless: set[Contents],
) -> None:
    """Finds the row a building, moving other rows to their other options if needed (an augmenting path)."""
    if rows[number] in hopeless:
        return
    # Each row that could move has the building that it would leave, and the row that would take it.
    vacates: dict[int, tuple[int, int]] = {}
    queue, seen = deque([number]), {rows[number]}
    while queue:
        mover = queue.popleft()
        if (free := next((each for each in untried[rows[mover]] if each not in holders), None)) is not None:
            holders[free] = mover
            while mover != number:
                position, mover = vacates[mover]
                holders[position] = mover
            return
        for position in options[rows[mover]]:
            if (contents := rows[holders[position]]) not in seen and contents not in hopeless:
                seen.add(contents)
                vacates[holders[position]] = (position, mover)
                queue.append(holders[position])
    hopeless |= seen


def pair_best(
    scores: Mapping[int, Mapping[UUID, Score]],
    rows: Mapping[int, Contents],
    buildings: Mapping[UUID, Contents],
) -> tuple[dict[int, UUID], dict[int, list[UUID]]]:
    """Pairs each row and building that are clearly each other's best match.

    Returns the pairs, and the best buildings of each row that is left in a tie. Rows or buildings with equal
    contents make no tie, since nothing could tell them apart.
    """
    pairs: dict[int, UUID] = {}
    taken: set[UUID] = set()
    waiting = dict(scores)
    while True:
        best: dict[int, list[UUID]] = {}
        leaders: dict[UUID, tuple[Score, list[int]]] = {}
        for number, options in waiting.items():
            if free := {pk: score for pk, score in options.items() if pk not in taken}:
                top = max(free.values())
                best[number] = sorted(pk for pk, score in free.items() if score == top)
                for pk, score in free.items():
                    if pk not in leaders or score > leaders[pk][0]:
                        leaders[pk] = (score, [number])
                    elif score == leaders[pk][0]:
                        leaders[pk][1].append(number)
        are_equal = {pk: len({rows[number] for number in each}) == 1 for pk, (_, each) in leaders.items()}
        count_before = len(pairs)
        for number, pks in best.items():
            leading, rivals = leaders[pks[0]]
            is_clear = scores[number][pks[0]] == leading and (are_equal[pks[0]] or len(rivals) <= len(pks))
            left = [pk for pk in pks if pk not in taken]
            if is_clear and left and len({buildings[pk] for pk in pks}) == 1:
                pairs[number] = left[0]
                taken.add(left[0])
        if len(pairs) == count_before:
            return pairs, best
        waiting = {number: scores[number] for number in best if number not in pairs}
