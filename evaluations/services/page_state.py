"""A fingerprint of what an evaluation's page showed, used to refuse actions from a stale page.

The evaluation's own version is not enough: answers have versions of their own, and the review also reads the
building and its site.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from evaluations.models import Evaluation
from evaluations.services import review
from seismic.core import editing
from seismic.core.exceptions import Refused
from seismic.documents.services import fingerprint

CHANGED = "The evaluation, its answers or its review changed after you opened the page."


def state_token(evaluation: Evaluation, points: Sequence[review.ReviewPoint] | None = None) -> str:
    """Returns the evaluation's id and a fingerprint. Pass `points` to avoid running the review again."""
    if points is None:
        points = review.find_points(evaluation) if evaluation.is_open else []
    shown = (
        evaluation.version,
        list(evaluation.answers.order_by("item").values_list("item", "version")),
        list(evaluation.screenings.order_by("question").values_list("question", flat=True)),
        [point.message for point in points],
    )
    return f"{evaluation.pk}.{fingerprint(repr(shown))[:20]}"


@contextmanager
def require_unchanged(evaluation: Evaluation, shown: str | None) -> Iterator[None]:
    """Locks the evaluation, and refuses if it has changed. The building is locked first, as in issuing."""
    with editing.locked(evaluation.building, None), editing.locked(evaluation, None) as current:
        if shown is not None and shown != state_token(current):
            raise Refused(CHANGED)
        yield
