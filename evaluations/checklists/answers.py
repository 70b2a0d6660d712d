"""Combines the evaluator's answers with the analysis and the screening statements."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from evaluations.calc.findings import Finding
from evaluations.checklists.deficiencies import DEFICIENCIES
from evaluations.checklists.items import Checklist, Item, all_items
from evaluations.checklists.questions import QUESTIONS

STATUSES = ("C", "NC", "N/A", "U")


@dataclass(frozen=True, slots=True)
class Answer:
    """The evaluator's stored answer. It may have a comment and no status."""

    status: str = ""
    comment: str = ""
    override_reason: str = ""


@dataclass(frozen=True, slots=True)
class ResolvedItem:
    """An item with its effective answer.

    `basis` is evaluator, analysis, screening or override. Both it and `status` are empty when the item is
    unanswered.
    """

    item: Item
    status: str
    comment: str
    basis: str
    override_reason: str
    computed_status: str
    numbers: str
    contradicts: bool
    has_finding: bool = False


def resolve(
    checklists: Iterable[Checklist],
    answers: Mapping[str, Answer],
    facts: Collection[str],
    findings: Mapping[str, Finding],
) -> dict[str, ResolvedItem]:
    return {
        item.key: _resolve(item, answers.get(item.key, Answer()), facts, findings.get(item.finding or ""))
        for item in all_items(checklists)
    }


def _resolve(item: Item, answer: Answer, facts: Collection[str], finding: Finding | None) -> ResolvedItem:
    fact = next((key for key in item.not_applicable_when if key in facts), None)
    # A failing finding takes precedence over a screening statement. So does a passing one, if the evaluator
    # answered the item as applicable.
    if finding and not (fact and finding.compliant and answer.status in ("", "N/A")):
        source, computed, numbers = "analysis", "C" if finding.compliant else "NC", finding.summary
    elif fact:
        source, computed, numbers = "screening", "N/A", QUESTIONS[fact].text
    else:
        source = computed = numbers = ""

    differs = source == "analysis" and answer.status not in ("", computed)
    if differs:
        basis = "override" if answer.override_reason.strip() else "evaluator"
    else:
        basis = "evaluator" if answer.status and source != "analysis" else source
    return ResolvedItem(
        item=item,
        status=answer.status or computed,
        comment=answer.comment,
        basis=basis,
        override_reason=answer.override_reason if basis == "override" else "",
        computed_status=computed,
        numbers=numbers,
        contradicts=differs and basis == "evaluator",
        has_finding=finding is not None,
    )


def proposed_deficiencies(resolved: Mapping[str, ResolvedItem]) -> dict[str, list[Item]]:
    """Returns the rows of the deficiency table that have noncompliant items, in the table's order."""
    failed = [each.item for each in resolved.values() if each.status == "NC"]
    rows = {key: [item for item in failed if item.deficiency == key] for key in DEFICIENCIES}
    return {key: items for key, items in rows.items() if items}
