"""Asks what a word means, in a column whose values come from a short list."""

from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from evaluations.imports.reading import words
from evaluations.imports.reading.fields import EXTRA

MAX_QUESTIONS_IN_A_COLUMN = 25
MAX_WORD_LENGTH = 80

_STATUSES = {status: spellings[0].capitalize() for status, spellings in words.STATUSES.items()}
_NOT_IN_USE = {status: label for status, label in _STATUSES.items() if status != "in_use"}
# These are the answers for each field, with their labels. The field's own reader can read each answer.
ANSWERS = {
    field: {EXTRA: "Keep it only as an extra field"} | answers
    for field, answers in {
        "status": _STATUSES,
        "rating": {level: f"Level {level}" for level in words.LEVELS} | _NOT_IN_USE,
        "risk_category": {level: f"Risk category {level}" for level in words.LEVELS[:4]},
        "further_evaluation": {"yes": "Yes", "no": "No"},
    }.items()
}
WITHOUT_AN_ANSWER = {
    "status": "Without an answer, a new building counts as in use, and any other keeps its status.",
    "rating": "Without an answer, a new building counts as unrated, and any other keeps its rating.",
}


@dataclass(frozen=True)
class WordQuestion:
    name: str
    word: str
    column: str
    count: int
    answer: str


def question_name(field: str, word: str) -> str:
    return f"{field}:{word.casefold()}"


def form_name(question: str) -> str:
    """Returns the name of the question's form field, which cannot hold every character that a word can."""
    return f"word-{sha256(question.encode()).hexdigest()[:12]}"


def field_of(question: str) -> str:
    return question.partition(":")[0]


def describe(stored: dict[str, Any]) -> dict[str, Any]:
    """Returns a question from an import's report, with its text and its answers."""
    field, count = field_of(stored["name"]), stored["count"]
    rows = f"{count:,} row{'s' * (count > 1)}"
    return stored | {
        "question": f"What does “{stored['word']}” mean under {stored['column']}? It is in {rows}.",
        "answers": ANSWERS[field],
        "help": WITHOUT_AN_ANSWER.get(field, ""),
    }
