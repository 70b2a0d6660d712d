"""The text that a search looks in. The index and the queries must spell it alike."""

from django.db import models

from seismic.core.database.searching import Unaccented

SEARCHED_FIELDS = ("name", "structure", "campus", "caan", "auxiliary_caan", "address")


class Folded(Unaccented):
    """What the index of migration 0004 is built on. Queries use `Unaccented`, which knows more letters."""

    template = (
        "CASE WHEN octet_length(%(expressions)s) = length(%(expressions)s) THEN lower(%(expressions)s) "
        "ELSE translate(lower(regexp_replace(normalize(%(expressions)s, NFKD), "
        "'[\\u0300-\\u036f]', '', 'g')), '’ʻøłđı', '''''oldi') END"
    )


SEARCH_TEXT = Unaccented(
    models.Func(
        *SEARCHED_FIELDS,
        # In alphabetical order, as a migration writes them, or Django sees a changed index.
        arg_joiner=" || ' ' || ",
        output_field=models.TextField(),
        template="(%(expressions)s)",
    )
)
