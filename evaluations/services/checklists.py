"""An evaluation's checklists with their answers."""

from dataclasses import dataclass, replace

from evaluations.checklists import answers, questions
from evaluations.checklists.answers import ResolvedItem
from evaluations.checklists.selection import Checklist, select
from evaluations.models import Answer, Evaluation, Screening
from evaluations.services.evaluations import lock_for_editing
from seismic.calc.inputs import BadInput
from seismic.core import editing
from seismic.core.exceptions import StaleEdit

# This is the ETag of an item that has no answer yet.
UNANSWERED = "none"
ANSWER_FIELDS = ("status", "comment", "override_reason")


class NoSuchItem(LookupError):
    pass


@dataclass(frozen=True)
class FilledChecklists:
    lists: list[Checklist]
    items: dict[str, ResolvedItem]
    stored: dict[str, Answer]
    facts: set[str]
    undecided: dict[str, str]

    @property
    def answered(self) -> int:
        return sum(bool(item.status) for item in self.items.values())

    @property
    def questions(self) -> list[questions.Question]:
        return questions.questions_for(self.lists)

    def etag(self, key: str) -> str:
        return self.stored[key].etag if key in self.stored else UNANSWERED

    @property
    def laid_out(self) -> list[tuple[Checklist, list[tuple[str, list[tuple[ResolvedItem, str]]]]]]:
        """Returns each list with its sections, and each item with its ETag, for templates."""
        return [
            (
                checklist,
                [
                    (section.title, [(self.items[item.key], self.etag(item.key)) for item in section.items])
                    for section in checklist.sections
                ],
            )
            for checklist in self.lists
        ]


def for_evaluation(evaluation: Evaluation) -> FilledChecklists:
    """Returns the checklists with their answers. They are empty until an analysis selects the items."""
    inputs, outcome = evaluation.inputs, evaluation.outcome
    if not inputs or not outcome:
        return FilledChecklists([], {}, {}, set(), {})
    types = tuple(filter(None, (inputs.building_type, inputs.building_type_other)))
    lists = select(
        inputs.edition, types, inputs.performance_level, outcome.seismicity, evaluation.nonstructural_level
    )
    stored = {answer.item: answer for answer in evaluation.answers.all()}
    given = {key: answers.Answer(row.status, row.comment, row.override_reason) for key, row in stored.items()}
    facts = {screening.question for screening in evaluation.screenings.all()}
    by_direction = {each.direction: each for each in outcome.directions}
    items: dict[str, ResolvedItem] = {}
    undecided: dict[str, str] = {}
    # A result from release 0.1.0 has no directions, and every list was issued with all of its findings.
    lists = lists if by_direction else [replace(each, direction="") for each in lists]
    for checklist in lists:
        source = by_direction.get(checklist.direction, outcome)
        resolved = answers.resolve([checklist], given, facts, source.findings)
        items |= resolved
        undecided |= {
            key: source.undecided[each.item.finding]
            for key, each in resolved.items()
            if each.item.finding and each.item.finding in source.undecided and not each.numbers
        }
    items |= {
        key: replace(items[key], numbers=f"Not decided by the analysis. {text}")
        for key, text in undecided.items()
    }
    return FilledChecklists(lists, items, stored, facts, undecided)


def answer(evaluation: Evaluation, key: str, changes: dict[str, str], seen: editing.Seen) -> FilledChecklists:
    """Saves one item. The evaluation's own version is neither checked nor raised."""
    with lock_for_editing(evaluation, None) as current:
        filled = for_evaluation(current)
        if key not in filled.items:
            raise NoSuchItem("This evaluation's checklists have no such item.")
        row = filled.stored.get(key) or Answer(evaluation=current, item=key, version=0)
        wanted = {name: getattr(row, name) for name in ANSWER_FIELDS} | changes
        wanted = _reconcile_with_analysis(filled.items[key], wanted)
        # An answer sent again, because its reply was lost, changes nothing and so is not stale.
        if any(getattr(row, name) != value for name, value in wanted.items()):
            if seen is not None and filled.etag(key) not in seen:
                raise StaleEdit(row)
            editing.assign(row, wanted)
            editing.save_next_version(row)
        return for_evaluation(current)


def screen(evaluation: Evaluation, key: str, holds: bool) -> FilledChecklists:
    with lock_for_editing(evaluation, None) as current:
        if key not in questions.QUESTIONS:
            raise NoSuchItem("There is no such screening statement.")
        opposed = {other for pair in questions.CONFLICTS if key in pair for other in pair} - {key}
        current.screenings.filter(question__in=opposed if holds else [key]).delete()
        if holds:
            Screening.objects.get_or_create(evaluation=current, question=key)
        return for_evaluation(current)


def _reconcile_with_analysis(item: ResolvedItem, wanted: dict[str, str]) -> dict[str, str]:
    if wanted["status"] in ("", item.computed_status):
        # It is stored as unanswered, so that the item keeps following the analysis or the screening.
        return wanted | {"status": "", "override_reason": ""}
    if not item.has_finding:
        return wanted | {"override_reason": ""}
    if not wanted["override_reason"]:
        raise BadInput.at(
            "override_reason", f"The analysis gives {item.computed_status}. Enter a reason for overriding it."
        )
    return wanted
