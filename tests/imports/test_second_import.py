"""Whatever a file and the register hold, importing the file again changes nothing."""

import random
from uuid import UUID

import pytest

from tests.support.planning import MemoryRegister

# Few values, so that rows collide in every way.
CELLS = {
    "caan": ["1", "01", "2", "3"],
    "name": ["Gym", "GYM", "Main Building", "Alder Hall"],
    "campus": ["North", "South"],
    "facility": ["Elm School", "Oak School"],
    "structure": ["East", "Gym"],
    "address": ["1 Sample St", "1 Sample Street", "2 Sample St"],
    "year_built": ["1950", "1970"],
    "area_sf": ["900", "950", "5000"],
    "stories_above": ["1", "2"],
    "rating": ["IV", "V", "V", "VIII"],
    "latitude,longitude": ["47.123,-122.123", "47.124,-122.123", "46.123,-120.123"],
    "remark": ["a", "b"],
}
# These give rows that compete for a building, or that have lost their zeros, in ways that seldom arise.
RARE_SEEDS = (1080, 4087, 4313, 4564, 4602, 4985, 5020, 5198, 6125)
ANSWERS = {
    "doubtful_matches": ["same", "different"],
    "repeated_rows": ["once", "each"],
    "lost_zeros": ["same", "different"],
}


def random_file(rng, register):
    cells = {"id": [*(str(each["id"]) for each in register.buildings[:3]), str(UUID(int=999))], **CELLS}
    headings = [each for each in cells if rng.random() < {"name": 0.9, "caan": 0.6, "id": 0.1}.get(each, 0.4)]
    if not {"name", "caan", "address"} & set(headings):
        headings.append("name")
    blanks = rng.choice([0, 0.2, 0.5])
    rows = [
        ",".join(
            "," * each.count(",") if rng.random() < blanks else rng.choice(cells[each]) for each in headings
        )
        for _ in range(rng.randint(1, 7))
    ]
    return [",".join(headings), *rows, *rows[: rng.random() < 0.2]]


def check(seed):
    rng = random.Random(seed)
    register = MemoryRegister()
    for _ in range(3):
        heading, *rows = random_file(rng, register)
        answers = {name: rng.choice(each) for name, each in ANSWERS.items() if rng.random() < 0.4}
        first = register.take("\n".join([heading, *rows]), **answers)
        # Once a whole file is in, it does not even need its answers again.
        for again in [answers] if first.counts[3] else [answers, {}]:
            rng.shuffle(rows)
            second = register.preview("\n".join([heading, *rows]), **again)
            assert second.counts[:2] == (0, 0), (seed, heading, rows, answers, again)
            if again == answers and not first.counts[3]:
                assert second.counts[3] == 0, (seed, heading, rows, answers)


@pytest.mark.parametrize("seeds", [range(300), RARE_SEEDS], ids=["common", "rare"])
def test_a_second_import_changes_nothing_in_any_order(seeds):
    for seed in seeds:
        check(seed)
