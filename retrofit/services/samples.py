"""Sample estimates, for looking around."""

from django.db import transaction

from retrofit.calc.house import House
from retrofit.models import Estimate
from retrofit.services import estimates

SAMPLES = (
    ("Sample: tall wall on a brick foundation", (36, 28, 2), 60, "gentle", "brick"),
    ("Sample: bungalow with no cripple wall", (42, 26, 1), 0, "level", "concrete"),
    ("Sample: two-story house, 25 × 40 ft", (40, 25, 2), 24, "level", "concrete"),
)


@transaction.atomic
def add() -> None:
    present = set(Estimate.objects.filter(is_sample=True).values_list("customer_name", flat=True))
    for index, (name, (length_ft, width_ft, stories), height_in, slope, foundation) in enumerate(SAMPLES):
        if name not in present:
            house = House(length_ft=length_ft, width_ft=width_ft, stories=stories)
            estimates.create(
                {
                    "customer_name": name,
                    "address": f"{index + 1}00 Sample Street, Sampleton, CA",
                    "house": house.model_dump(mode="json"),
                    "cripple_height_in": height_in,
                    "slope": slope,
                    "foundation": foundation,
                    "is_sample": True,
                }
            )


def remove() -> None:
    for estimate in Estimate.objects.filter(is_sample=True):
        estimates.delete(estimate, None)
