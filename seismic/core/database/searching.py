"""Text search that ignores case and accents."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from django.db.models import Func, Model, Q, QuerySet, TextField, Value
from django.db.models.lookups import Contains

_Model = TypeVar("_Model", bound=Model)


class Unaccented(Func):
    """Converts text to lower case, with no accents, ligatures or curly apostrophes.

    Postgres's own unaccent() needs an extension and cannot be indexed. The register's search index is
    built on this SQL, so changing it needs a migration that builds that index again.
    """

    output_field = TextField()
    # Most text is ASCII, and skips the costly part. Capital letters are listed too, because `lower` leaves
    # them alone in a database whose locale is C.
    template = (
        "CASE WHEN octet_length(%(expressions)s) = length(%(expressions)s) THEN lower(%(expressions)s) "
        "ELSE replace(replace(replace(replace(translate("
        "lower(regexp_replace(normalize(%(expressions)s, NFKD), '[\\u0300-\\u036f]', '', 'g')), "
        "'‘’ʻʼ‐–—øØłŁđĐðÐħĦıÆŒÞẞ', '''''''''---oollddddhhiæœþß'"
        "), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'), 'ß', 'ss') END"
    )

    def as_sql(self, *args: Any, **kwargs: Any) -> Any:
        sql, params = super().as_sql(*args, **kwargs)
        return sql, tuple(params) * self.template.count("%(expressions)s")


def filter_by_words(
    rows: QuerySet[_Model], text: str, fields: Sequence[str], otherwise: Callable[[str], Q] = lambda word: Q()
) -> QuerySet[_Model]:
    """Filters to the rows in which every word is found in one of `fields`, or matches `otherwise(word)`."""
    for word in text.split():
        lookups = [Contains(Unaccented(name), Unaccented(Value(word))) for name in fields]
        rows = rows.filter(Q(*lookups, _connector=Q.OR) | otherwise(word))
    return rows
