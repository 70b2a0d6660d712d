"""Copies the latest screening's score to a building's open evaluations."""

from collections.abc import Iterator
from contextlib import contextmanager

from evaluations.models import Evaluation, Status
from evaluations.screening.models import RapidScreening
from seismic.buildings.models import Building
from seismic.core import editing


def latest(building: Building) -> RapidScreening | None:
    return RapidScreening.objects.filter(building=building).first()


def latest_score(building: Building) -> float | None:
    screening = latest(building)
    return screening.score if screening else None


@contextmanager
def sync_evaluation_scores(building: Building) -> Iterator[None]:
    """Wraps a change to a building's screenings, and then updates its open evaluations' scores.

    An evaluation in which someone entered a different score is left alone.
    """
    # Issuing takes the building's lock too, so a score cannot change while an evaluation is issued.
    with editing.locked(building, None):
        before = latest_score(building)
        yield
        after = latest_score(building)
        still_open = Evaluation.objects.filter(building=building, status__in=(Status.DRAFT, Status.IN_REVIEW))
        for evaluation in still_open.select_for_update(no_key=True):
            if evaluation.p154_score in (None, before):
                editing.update(evaluation, {"p154_score": after}, None)
