from collections.abc import Callable, Sequence
from typing import TypeVar

from django.db.models import Model, Q, QuerySet

_Model = TypeVar("_Model", bound=Model)


def matching(
    rows: QuerySet[_Model], text: str, fields: Sequence[str], otherwise: Callable[[str], Q] = lambda word: Q()
) -> QuerySet[_Model]:
    """The rows that hold every word in one of the fields."""
    for word in text.split():
        # Phones type a curly apostrophe, and keyboards a straight one.
        spellings = {word.replace("’", "'"), word.replace("'", "’")}
        held = [(f"{name}__icontains", spelling) for name in fields for spelling in spellings]
        rows = rows.filter(Q(*held, _connector=Q.OR) | otherwise(word))
    return rows
