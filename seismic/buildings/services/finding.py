"""Searching the register. A word that no building holds is replaced by the nearest that some do."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches

from django.contrib.postgres.expressions import ArraySubquery
from django.contrib.postgres.lookups import TrigramWordSimilar
from django.db import connection, transaction
from django.db.models import BooleanField, Func, Q, QuerySet, Value
from django.db.models.lookups import Contains, EndsWith, Regex

from seismic.buildings.models import Building, Site
from seismic.buildings.models.search_text import SEARCH_TEXT
from seismic.core.database.searching import Unaccented

# Shorter words have too many neighbors, and a number that is nearly right names another building.
FORGIVABLE = re.compile(r"[^\W\d_](?:[^\W\d_]|['’]){3,29}")
# Two letters make no trigram, but do with whatever follows them, if that is ASCII.
THEN_ANYTHING = "[ -~]"
MOST_RESPELLED = 4
MOST_SPELLINGS = 3
LEAST_LIKENESS = 0.75
# Ranking every similar row would grow with the register. A sample is enough to learn the spelling.
SAMPLE_ROWS = 150
SHARES_OF_TRIGRAMS = (0.55, 0.3)


@dataclass(frozen=True)
class Found:
    rows: QuerySet[Building]
    respelled: dict[str, list[str]]


def find(text: str) -> Found:
    """The buildings that hold every word. Only if there are none are words respelled."""
    words = list(dict.fromkeys(text.split()))
    exact = Building.objects.filter(*map(_holds, words))
    forgivable = sorted(filter(FORGIVABLE.fullmatch, words), key=len, reverse=True)[:MOST_RESPELLED]
    if not forgivable or exact.exists():
        return Found(exact, {})
    rows = Building.objects.filter(*(_holds(word) for word in words if word not in forgivable))
    strange = []
    for word in forgivable:
        if len(words) > 1 and (fewer := rows.filter(_holds(word))).exists():
            rows = fewer
        else:
            strange.append(word)
    respelled = {}
    for word in strange:
        if not (spellings := _nearest(rows, word)):
            return Found(Building.objects.none(), {})
        respelled[word] = spellings
        rows = rows.filter(_holds_any(spellings))
    return Found(rows, respelled)


def _holds(word: str) -> Q:
    folded = Unaccented(Value(word))
    sites = Site.objects.filter(Contains(Unaccented("address"), folded)).order_by().values("pk")
    # A join or an IN here would keep Postgres from using the trigram index for the other half.
    is_at_one = Func(
        "site",
        ArraySubquery(sites),
        template="%(expressions)s)",
        arg_joiner=" = ANY(",
        output_field=BooleanField(),
    )
    in_text = Q(Contains(SEARCH_TEXT, folded))
    if len(word) == 2 and word.isascii() and word.isalnum():
        followed = Regex(SEARCH_TEXT, Value(word.lower() + THEN_ANYTHING))
        # A $ in the pattern would make Postgres read the whole index.
        in_text = Q(followed) | Q(EndsWith(SEARCH_TEXT, folded))
    return in_text | Q(is_at_one)


def _holds_any(words: Sequence[str]) -> Q:
    return Q(*(Contains(SEARCH_TEXT, Unaccented(Value(word))) for word in words), _connector=Q.OR)


def _nearest(rows: QuerySet[Building], typed: str) -> list[str]:
    word = "".join(
        each for each in unicodedata.normalize("NFKD", typed.lower()) if not unicodedata.combining(each)
    )
    for sample in _samples(rows, word):
        known = {each for text in sample for each in FORGIVABLE.findall(text)}
        if close := get_close_matches(word, known, MOST_SPELLINGS, LEAST_LIKENESS):
            likeness = {each: SequenceMatcher(None, each, word).ratio() for each in close}
            return [each for each in close if likeness[each] == likeness[close[0]]]
    return []


def _samples(rows: QuerySet[Building], word: str) -> Iterator[list[str]]:
    """Texts that may hold the word that was meant, the likeliest first."""
    texts = rows.order_by().annotate(text=SEARCH_TEXT).values_list("text", flat=True)
    # Two letters exchanged spoil four trigrams, which is all that a short word has.
    exchanged = [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1)]
    for condition, share in (
        (_holds_any(exchanged), 1),
        *((Q(TrigramWordSimilar(SEARCH_TEXT, Value(word))), share) for share in SHARES_OF_TRIGRAMS),
    ):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL pg_trgm.word_similarity_threshold = %s", [share])
            sample = list(texts.filter(condition)[:SAMPLE_ROWS])
        yield sample
    yield list(texts[:SAMPLE_ROWS])
