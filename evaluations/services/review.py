"""The review before issuing, which lists what is missing and what is inconsistent."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils import timezone

from evaluations.calc.findings import STRESS_CHECKS
from evaluations.calc.p154.table import CUT_OFF
from evaluations.calc.presenting import display_warnings
from evaluations.checklists.answers import proposed_deficiencies
from evaluations.checklists.deficiencies import DEFICIENCIES, NONSTRUCTURAL_HAZARDS
from evaluations.models import Evaluation
from evaluations.screening import score_sync
from evaluations.services import checklists, discrepancies, policy
from evaluations.services.checklists import FilledChecklists
from evaluations.services.evaluations import is_based_on_screening, other_ratings
from evaluations.services.rating_form import MAX_ON_COVER
from seismic.buildings.models import Building

ACCEPTABLE = ("I", "II", "III", "IV")
HEIGHT_TOLERANCE_FT = discrepancies.HEIGHT_TOLERANCE_FT
# These warnings of the analysis put its result in doubt, so the review repeats them.
REVIEWED_WARNINGS = {
    *("tier1_not_permitted", "tier1_limit_unchecked", "wrong_direction", "recalculated"),
    *("hazard_mismatch", "seismicity_differs"),
}


@dataclass(frozen=True)
class ReviewPoint:
    """One review point. `page` is where the user fixes it. A point that `blocks` cannot be accepted."""

    code: str
    message: str
    page: str
    blocks: bool = False

    @property
    def path(self) -> str:
        page, mark, anchor = self.page.partition("#")
        return f"{page}/{mark}{anchor}"


def find_points(evaluation: Evaluation, filled: FilledChecklists | None = None) -> list[ReviewPoint]:
    filled = filled or checklists.for_evaluation(evaluation)
    return [
        *_blockers(evaluation),
        *_compare_rating_with_analysis(evaluation),
        *_compare_with_screening(evaluation),
        *_answers(filled),
        *_deficiencies(evaluation, filled),
        *_discrepancies(evaluation, filled),
        *_compare_answers_with_site(evaluation, filled),
        *_cover_photos(evaluation),
        *_missing_fields(evaluation),
        *_values_erased_by_issuing(evaluation),
        *_lapsing_priority(evaluation),
    ]


def _blockers(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    if evaluation.rating_basis == "p154":
        if evaluation.p154_score is None and not score_sync.latest(evaluation.building):
            message = "The basis is FEMA P-154, but there is neither a screening nor a score."
            yield ReviewPoint("no_screening", message, "rating", blocks=True)
    elif not evaluation.result:
        message = "The copied analysis needs this site's hazard values."
        yield ReviewPoint(
            "no_analysis", message if evaluation.analysis else "There is no analysis yet.", "analysis", True
        )
    if not evaluation.rating:
        yield ReviewPoint("no_rating", "No rating has been chosen.", "rating", blocks=True)
    day = evaluation.rating_date or timezone.localdate()
    if day > timezone.localdate():
        yield ReviewPoint("date_in_future", "The date of rating is in the future.", "rating", blocks=True)
    latest = next((rating for rating in other_ratings(evaluation) if rating.year), None)
    if latest and (latest.rated_on > day if latest.rated_on else (latest.year or 0) > day.year):
        message = f"The building has a later rating ({latest}), so this one could not become current."
        yield ReviewPoint("later_rating_exists", message, "rating", blocks=True)


def _compare_rating_with_analysis(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    if not (outcome := evaluation.outcome):
        return
    failed = [
        each.summary for key, each in outcome.findings.items() if key in STRESS_CHECKS and not each.compliant
    ]
    if failed and evaluation.rating in ACCEPTABLE:
        message = f"The rating is {evaluation.rating}, but a stress check fails. {' '.join(failed)}"
        yield ReviewPoint("rating_beside_failed_check", message, "rating")
    for notice in display_warnings(outcome):
        if notice.code in REVIEWED_WARNINGS:
            yield ReviewPoint(notice.code, notice.message, "analysis")


def _compare_with_screening(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    score, screening = evaluation.p154_score, score_sync.latest(evaluation.building)
    if screening and score != screening.score:
        on_form, screened = ("no score" if each is None else each for each in (score, screening.score))
        message = (
            f"The form has {on_form} for FEMA P-154, and the screening of {screening.screened_on} has "
            f"{screened}. Clear the score and save to use the screening's."
        )
        yield ReviewPoint("p154_score_differs", message, "rating")
    if evaluation.rating_basis != "p154":
        return
    is_flagged = (screening and screening.detailed_evaluation) or (score is not None and score < CUT_OFF)
    if is_flagged and evaluation.rating in ACCEPTABLE:
        message = f"The rating is {evaluation.rating}, though P-154 calls for a detailed evaluation."
        yield ReviewPoint("rating_beside_screening", message, "rating")
    if is_flagged and evaluation.further_evaluation is False:
        message = "P-154 calls for a detailed evaluation, but none is recommended."
        yield ReviewPoint("further_evaluation_declined", message, "rating")
    for notice in screening.result["warnings"] if screening else ():
        if notice["code"] == "doubtful_value":
            yield ReviewPoint("p154_value_in_doubt", f"In the screening: {notice['message']}", "rating")


def _answers(filled: FilledChecklists) -> Iterator[ReviewPoint]:
    if unanswered := [each.item.title for each in filled.items.values() if not each.status]:
        yield ReviewPoint(
            "unanswered", f"{len(unanswered)} unanswered: {_abridged_list(unanswered)}.", "checklists"
        )
    for key, text in filled.undecided.items():
        if filled.items[key].status == "C":
            message = f"“{filled.items[key].item.title}” is C, but the analysis does not confirm it. {text}"
            yield ReviewPoint("not_shown_by_numbers", message, f"checklists#{key}")
    # With two types, each list has its own item. Their answers may differ where the numbers do.
    overturning = {key: each for key, each in filled.items.items() if each.item.finding == "overturning"}
    numbers_agree = len({each.computed_status for each in overturning.values()}) == 1
    if numbers_agree and len({each.status for each in overturning.values()} - {""}) > 1:
        yield ReviewPoint(
            "answers_differ",
            "The two lists answer “Overturning” differently.",
            f"checklists#{min(overturning)}",
        )
    for key, each in filled.items.items():
        if each.contradicts or each.basis == "override":
            reason = (
                f"Reason given: {each.override_reason}" if each.override_reason else "No reason is given."
            )
            conflict = f"is {each.status}, but the analysis gives {each.computed_status}"
            message = f"“{each.item.title}” {conflict}. {reason}"
            yield ReviewPoint("contradicts_numbers", message, f"checklists#{key}")


def _deficiencies(evaluation: Evaluation, filled: FilledChecklists) -> Iterator[ReviewPoint]:
    for key, items in proposed_deficiencies(filled.items).items():
        if not evaluation.deficiencies.get(key):
            titles = ", ".join(dict.fromkeys(f"“{item.title}”" for item in items))
            message = f"{titles} is NC, but “{DEFICIENCIES[key]}” is not marked in the deficiency table."
            yield ReviewPoint("deficiency_missing", message, "rating#deficiencies")
    open_rows = DEFICIENCIES.keys() - evaluation.deficiencies.keys()
    # A screening does not look closely enough to confirm them.
    if open_rows and not is_based_on_screening(evaluation):
        message = f"{len(open_rows)} of the {len(DEFICIENCIES)} deficiencies are not confirmed."
        yield ReviewPoint("deficiencies_unconfirmed", message, "rating#deficiencies")


def _discrepancies(evaluation: Evaluation, filled: FilledChecklists) -> Iterator[ReviewPoint]:
    yield from (ReviewPoint(*each, "analysis") for each in discrepancies.in_analysis(evaluation))
    yield from (ReviewPoint(*each, "rating") for each in discrepancies.in_screening(evaluation))
    if "one-story" in filled.facts and (count := len((evaluation.result or {})["levels"])) > 1:
        message = f"The checklists say that it has one story, and the analysis has {count} levels."
        yield ReviewPoint("statement_differs", message, "checklists#screening")


def _cover_photos(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    if left_out := list(evaluation.building.photos.filter(on_cover=True)[MAX_ON_COVER:]):
        names = _abridged_list([str(photo) for photo in left_out])
        message = f"The title block holds {MAX_ON_COVER} images, so it leaves out: {names}."
        yield ReviewPoint("cover_pictures_left_out", message, "photos")


def _compare_answers_with_site(evaluation: Evaluation, filled: FilledChecklists) -> Iterator[ReviewPoint]:
    if not (site := evaluation.building.site):
        return
    present = {
        "liquefaction": site.liquefaction in ("moderate", "high"),
        "slope-failure": site.landslide in ("moderate", "high"),
        "fault-rupture": site.fault_rupture,
    }
    for key, each in filled.items.items():
        if each.status == "C" and present.get(each.item.deficiency or ""):
            message = f"“{each.item.title}” is C, but the site's record shows this hazard."
            yield ReviewPoint("contradicts_site", message, f"checklists#{key}")


def _missing_fields(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    rating_policy = policy.current()
    needs_retrofit = evaluation.rating not in ("", *ACCEPTABLE)
    missing = {
        ("the evaluator", "rating"): not evaluation.evaluator,
        ("a priority from the policy", "rating"): needs_retrofit
        and evaluation.priority not in rating_policy.priority_labels,
        ("a cost band from the policy", "rating"): needs_retrofit
        and evaluation.cost_band not in rating_policy.band_labels,
        ("whether to evaluate further", "rating"): evaluation.further_evaluation is None,
        ("an answer for each falling hazard", "hazards"): any(
            not evaluation.hazards.get(key, {}).get("status") for key in NONSTRUCTURAL_HAZARDS
        ),
        ("the falling hazard risk", "hazards"): not evaluation.falling_hazard_risk,
        ("the basis of the rating", "narrative"): not evaluation.basis_of_rating,
    }
    for page in ("rating", "hazards", "narrative"):
        if names := [name for (name, where), is_missing in missing.items() if is_missing and where == page]:
            yield ReviewPoint("not_filled_in", f"Still to give: {', '.join(names)}.", page)


def _values_erased_by_issuing(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    """Issuing overwrites and locks the building's priority and cost band, so a blank would erase them."""
    if evaluation.rating in ("", *ACCEPTABLE):
        return
    lost = [
        f"{label} ({value})"
        for name, label in (("priority", "priority"), ("cost_band", "cost band"))
        if (value := getattr(evaluation.building, name)) and not getattr(evaluation, name)
    ]
    if lost:
        message = f"Issuing would erase the building's {' and '.join(lost)}, since the evaluation gives none."
        yield ReviewPoint("erases_from_register", message, "rating")


def _lapsing_priority(evaluation: Evaluation) -> Iterator[ReviewPoint]:
    if drops_priority(evaluation, evaluation.building):
        message = (
            f"At level {evaluation.rating} the building needs no retrofit and loses its priority, but the "
            f"form would still print {evaluation.priority}."
        )
        yield ReviewPoint("priority_lapses", message, "rating")


def drops_priority(evaluation: Evaluation, building: Building) -> bool:
    """Returns whether issuing clears the building's priority.

    A revision that finds no need for a retrofit may still hold the priority of the previous revision.
    """
    is_cleared = evaluation.rating in ACCEPTABLE and building.rating not in ACCEPTABLE
    return is_cleared and evaluation.priority == building.priority != ""


def _abridged_list(titles: list[str], max_titles: int = 12) -> str:
    return "; ".join(titles[:max_titles]) + (
        f"; and {len(titles) - max_titles} more" if len(titles) > max_titles else ""
    )
