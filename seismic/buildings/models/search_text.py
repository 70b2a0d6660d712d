"""The SQL expression that a search matches against. The index and the queries must use the same one."""

from django.db import models

from seismic.core.database.searching import Unaccented

SEARCHED_FIELDS = ("name", "structure", "campus", "caan", "auxiliary_caan", "address", "facility")


class Folded(Unaccented):
    """The expression of the index in migration 0004. Queries use `Unaccented`, which handles more letters."""

    template = (
        "CASE WHEN octet_length(%(expressions)s) = length(%(expressions)s) THEN lower(%(expressions)s) "
        "ELSE translate(lower(regexp_replace(normalize(%(expressions)s, NFKD), "
        "'[\\u0300-\\u036f]', '', 'g')), '’ʻøłđı', '''''oldi') END"
    )


SEARCH_TEXT = Unaccented(
    models.Func(
        *SEARCHED_FIELDS,
        # These keywords are in alphabetical order, as a migration writes them. Otherwise Django detects a
        # changed index.
        arg_joiner=" || ' ' || ",
        output_field=models.TextField(),
        template="(%(expressions)s)",
    )
)
