"""The twelve criteria of Table 6.1-1, as questions to which an eligible dwelling answers yes."""

from dataclasses import dataclass

from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.sheet import Worksheet
from seismic.calc.formatting import figure

MAX_STORIES = 2
MAX_WALL_HEIGHT_FT = 16
MIN_SLOPE = 0.2
MEASURED_CRITERIA = (3, 7, 8)


@dataclass(frozen=True)
class Criterion:
    question: str
    failure: str


CRITERIA = {
    1: Criterion(
        "Is it a hillside home, with its lowest floor near the ground uphill and raised on walls downhill?",
        "It is not a hillside dwelling.",
    ),
    2: Criterion(
        "Is it a freestanding home for one or two families, or a townhouse whose whole row is in the job?",
        "It is neither a freestanding home for one or two families nor a whole row of townhouses.",
    ),
    3: Criterion(
        "Are there at most two stories from the base-level floor up?",
        "More than two stories stand on the base-level floor.",
    ),
    4: Criterion("Is it built of wood studs and joists?", "It is not of light wood framing."),
    5: Criterion(
        "Are the outside walls under the floor all wood studs, or wood studs and concrete?",
        "The outside walls under the floor are not wood studs, or wood studs and concrete.",
    ),
    6: Criterion(
        "Do those walls stand on unbroken concrete footings or grade beams, now or after the work?",
        "The walls under the floor will not stand on a continuous concrete foundation.",
    ),
    7: Criterion(
        "Is every stud wall under the floor 16 ft tall or less?",
        "A stud wall under the floor is over 16 ft tall.",
    ),
    8: Criterion(
        "Does the ground along the sides fall more than 1 ft in 5?",
        "The ground falls no more than 1 ft in 5. Use a cripple wall method.",
    ),
    9: Criterion(
        "Is the base-level floor framed in wood and all on one level, with no step?",
        "The base-level floor has a step or split level, or is not framed in wood.",
    ),
    10: Criterion("Is the house free of an attached garage?", "A garage is attached to the dwelling."),
    11: Criterion(
        "Does the outside wall stand right over the uphill foundation for at least 3/4 of its length?",
        "The wall above stands over less than 3/4 of the uphill foundation.",
    ),
    12: Criterion(
        "Is the house free of masonry chimneys: none against it, through it or on a floor?",
        "It has a masonry chimney.",
    ),
}


def answers(hillside: Hillside) -> dict[int, bool | None]:
    """The answer to each criterion, or None where its question was not answered."""
    given = {int(number): answer for number, answer in hillside.criteria.items()}
    # Floats are safe here, because each is compared as it was typed, with no arithmetic.
    measured = {
        3: hillside.stories_above_base <= MAX_STORIES,
        7: hillside.tallest_wall_ft <= MAX_WALL_HEIGHT_FT,
        8: hillside.slope > MIN_SLOPE,
    }
    return {number: (given | measured).get(number) for number in CRITERIA}


def check(sheet: Worksheet) -> tuple[list[int], list[int]]:
    """Returns the criteria that failed, and those that are assumed to be met."""
    hillside = sheet.hillside
    found = answers(hillside)
    failed = [number for number, answer in found.items() if answer is False]
    assumed = [number for number, answer in found.items() if answer is None]
    numbers = (
        f"Stories {hillside.stories_above_base} (at most 2); wall {figure(hillside.tallest_wall_ft)} ft "
        f"(at most 16); slope {figure(hillside.slope)} (must exceed 0.2)"
    )
    verdict = "Not eligible" if failed else "Assumed" if assumed else "Eligible"
    sheet.finding("Eligibility", "All twelve criteria must be met", numbers, verdict, "6.1.1, Table 6.1-1")
    for number in failed:
        sheet.warn("not_eligible", f"Criterion {number}: {CRITERIA[number].failure}")
    if assumed:
        sheet.warn(
            "criteria_assumed",
            f"Eligibility questions not answered, and assumed met: {', '.join(map(str, assumed))}. "
            "Answering no to any of them rules out this method.",
        )
    for key, answer in hillside.criteria.items():
        if answer != found[int(key)]:
            sheet.warn(
                "answer_ignored",
                f"The answer to criterion {key} contradicts the measurements, so it is ignored.",
            )
    return failed, assumed
