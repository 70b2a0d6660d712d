"""Screening statements. Selecting one answers N/A for every item that it rules out."""

from collections.abc import Iterable
from dataclasses import dataclass

from evaluations.checklists.catalog import read
from evaluations.checklists.items import Checklist, all_items


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    text: str


QUESTIONS = {key: Question(key, text) for key, text in read("questions.toml").items()}
CONFLICTS = [("stiff-diaphragms", "flexible-diaphragms")]


def questions_for(checklists: Iterable[Checklist]) -> list[Question]:
    used = {key for item in all_items(checklists) for key in item.not_applicable_when}
    return [question for question in QUESTIONS.values() if question.key in used]
