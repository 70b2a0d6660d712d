"""Searches the register. A word that matches no building is replaced by the closest spellings that do."""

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

# Only words of four or more letters are corrected. Shorter words have too many near matches, and a number
# that is nearly right belongs to another building.
CORRECTABLE_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|['’]){3,29}")
# Two letters are too few for a trigram, but they form one with any ASCII character that follows them.
ANY_ASCII_CHARACTER = "[ -~]"
MAX_CORRECTED_WORDS = 4
MAX_SPELLINGS = 3
MIN_SIMILARITY = 0.75
# Ranking every similar row would get slower as the register grows. A sample is enough to find the spelling.
SAMPLE_ROWS = 150
TRIGRAM_THRESHOLDS = (0.55, 0.3)


@dataclass(frozen=True)
class SearchResult:
    """The matching buildings. `respelled` maps each corrected word to the spellings that were used for it."""

    rows: QuerySet[Building]
    respelled: dict[str, list[str]]


def find(text: str) -> SearchResult:
    """Finds the buildings that contain every word. Spelling is corrected only if there are none."""
    words = list(dict.fromkeys(text.split()))
    exact = Building.objects.filter(*map(_contains, words))
    correctable = sorted(filter(CORRECTABLE_WORD.fullmatch, words), key=len, reverse=True)[
        :MAX_CORRECTED_WORDS
    ]
    if not correctable or exact.exists():
        return SearchResult(exact, {})
    rows = Building.objects.filter(*(_contains(word) for word in words if word not in correctable))
    unmatched = []
    for word in correctable:
        if len(words) > 1 and (narrowed := rows.filter(_contains(word))).exists():
            rows = narrowed
        else:
            unmatched.append(word)
    respelled = {}
    for word in unmatched:
        if not (spellings := _closest_spellings(rows, word)):
            return SearchResult(Building.objects.none(), {})
        respelled[word] = spellings
        rows = rows.filter(_contains_any(spellings))
    return SearchResult(rows, respelled)


def _contains(word: str) -> Q:
    folded = Unaccented(Value(word))
    sites = Site.objects.filter(Contains(Unaccented("address"), folded)).order_by().values("pk")
    # A join or an IN here would keep Postgres from using the trigram index for the other half of the OR.
    site_matches = Func(
        "site",
        ArraySubquery(sites),
        template="%(expressions)s)",
        arg_joiner=" = ANY(",
        output_field=BooleanField(),
    )
    in_text = Q(Contains(SEARCH_TEXT, folded))
    if len(word) == 2 and word.isascii() and word.isalnum():
        followed = Regex(SEARCH_TEXT, Value(word.lower() + ANY_ASCII_CHARACTER))
        # A $ in the pattern would make Postgres read the whole index.
        in_text = Q(followed) | Q(EndsWith(SEARCH_TEXT, folded))
    return in_text | Q(site_matches)


def _contains_any(words: Sequence[str]) -> Q:
    return Q(*(Contains(SEARCH_TEXT, Unaccented(Value(word))) for word in words), _connector=Q.OR)


def _closest_spellings(rows: QuerySet[Building], typed: str) -> list[str]:
    word = "".join(
        each for each in unicodedata.normalize("NFKD", typed.lower()) if not unicodedata.combining(each)
    )
    for sample in _samples(rows, word):
        known = {each for text in sample for each in CORRECTABLE_WORD.findall(text)}
        if close := get_close_matches(word, known, MAX_SPELLINGS, MIN_SIMILARITY):
            similarity = {each: SequenceMatcher(None, each, word).ratio() for each in close}
            return [each for each in close if similarity[each] == similarity[close[0]]]
    return []


def _samples(rows: QuerySet[Building], word: str) -> Iterator[list[str]]:
    """Yields samples of buildings' search text that may contain the intended word, the most likely first."""
    texts = rows.order_by().annotate(text=SEARCH_TEXT).values_list("text", flat=True)
    # Swapping two letters changes four trigrams, which is all that a short word has, so swaps are tried
    # first.
    swapped = [
        word[:index] + word[index + 1] + word[index] + word[index + 2 :] for index in range(len(word) - 1)
    ]
    for condition, threshold in (
        (_contains_any(swapped), 1),
        *((Q(TrigramWordSimilar(SEARCH_TEXT, Value(word))), threshold) for threshold in TRIGRAM_THRESHOLDS),
    ):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL pg_trgm.word_similarity_threshold = %s", [threshold])
            sample = list(texts.filter(condition)[:SAMPLE_ROWS])
        yield sample
    yield list(texts[:SAMPLE_ROWS])
