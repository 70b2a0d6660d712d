"""The forms for an evaluation's rating, falling hazards and narrative."""

from collections.abc import Iterable
from typing import Any

from django import forms

from evaluations.checklists.answers import proposed_deficiencies
from evaluations.checklists.deficiencies import DEFICIENCIES, NONSTRUCTURAL_HAZARDS
from evaluations.models import Evaluation
from evaluations.models.evaluation import HAZARD_STATUSES
from evaluations.services import checklists, policy
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import DateInput, ParagraphsField, SegmentedRadio, column_field
from seismic.core.merging.rules import MergeRules, Rows

MAX_OTHER_HAZARDS = 20
SPARE_ROWS = 2
MAX_HAZARD_LENGTH = 1000
NARRATIVE = (
    *("information_used", "information_not_reviewed", "scope", "description", "condition", "level_names"),
    *("foundation", "gravity_system", "lateral_system", "expected_performance", "nonstructural_summary"),
    *("basis_of_rating", "recommendations", "peer_review"),
)


def _choices(labels: dict[str, str], saved: str) -> dict[str, str]:
    """Keeps a saved name that the policy no longer has as a choice, so that saving does not drop it."""
    return {"": "None"} | ({saved: saved} if saved else {}) | labels


def choice_field(name: str, blank: str, **options: Any) -> Any:
    """Returns the form field for a model field, with `blank` in place of Django's row of dashes."""
    field = column_field(Evaluation, name, **options)
    field.choices = [(value, label if value else blank) for value, label in field.choices]
    return field


def _hazard_text_field(label: str, initial: str) -> ParagraphsField:
    widget = forms.Textarea({"rows": 2, "placeholder": label.rpartition(": ")[2].capitalize()})
    return ParagraphsField(
        label=label, initial=initial, required=False, max_length=MAX_HAZARD_LENGTH, widget=widget
    )


class RatingForm(RecordForm):
    rating = choice_field("rating", "Not chosen", help_text="Your judgment. It is never computed.")
    rating_basis = column_field(Evaluation, "rating_basis")
    rating_date = column_field(
        Evaluation, "rating_date", widget=DateInput, help_text="Leave it empty to use the date of issue."
    )
    priority = forms.ChoiceField(label="Priority for retrofit", required=False)
    cost_band = forms.ChoiceField(label="Cost to retrofit to IV", required=False)
    cost_note = column_field(Evaluation, "cost_note")
    required_by_policy = column_field(Evaluation, "required_by_policy")
    required_note = column_field(Evaluation, "required_note")
    further_evaluation = column_field(Evaluation, "further_evaluation")
    further_note = column_field(Evaluation, "further_note")
    firm = column_field(Evaluation, "firm")
    evaluator = column_field(Evaluation, "evaluator")
    checked_by = column_field(Evaluation, "checked_by")
    area_note = column_field(Evaluation, "area_note")
    p154_score = column_field(Evaluation, "p154_score")

    def __init__(self, data: Any, evaluation: Evaluation) -> None:
        super().__init__(data, evaluation)
        rating_policy = policy.current()
        for name, labels in (
            ("priority", rating_policy.priority_labels),
            ("cost_band", rating_policy.band_labels),
        ):
            self.fields[name].choices = _choices(labels, getattr(evaluation, name))  # type: ignore[attr-defined]
            # The chosen name may have been renamed in the policy since the page was opened.
            renamed = rating_policy.former_names(name).get(self.data.get(name, ""))
            if renamed and self.data[name] != getattr(evaluation, name):
                self.data = self.data.copy()  # type: ignore[attr-defined]
                self.data[name] = renamed
            if on_building := getattr(evaluation.building, name):
                self.fields[name].help_text = f"The register has {on_building}. Issuing replaces it."
        self.proposed = proposed_deficiencies(checklists.for_evaluation(evaluation).items)
        for key, label in DEFICIENCIES.items():
            saved = {True: "yes", False: "no", None: ""}[evaluation.deficiencies.get(key)]
            self.fields[f"deficiency-{key}"] = forms.ChoiceField(
                label=label,
                choices={"yes": "Yes", "no": "No"},
                initial=saved,
                required=False,
                widget=SegmentedRadio,
            )

    @property
    def deficiency_rows(self) -> list[tuple[forms.BoundField, list[Any]]]:
        return [(self[f"deficiency-{key}"], self.proposed.get(key, [])) for key in DEFICIENCIES]

    @property
    def values(self) -> dict[str, Any]:
        marks = {key: self.cleaned_data[f"deficiency-{key}"] for key in DEFICIENCIES}
        return super().values | {"deficiencies": {key: mark == "yes" for key, mark in marks.items() if mark}}


class HazardsForm(RecordForm):
    merge_rules = MergeRules(
        [Rows("other-", "Other hazard", "description", ["description", "comment"], limit=MAX_OTHER_HAZARDS)]
    )

    falling_hazard_risk = choice_field("falling_hazard_risk", "Not chosen")

    def __init__(self, data: Any, evaluation: Evaluation) -> None:
        super().__init__(data, evaluation)
        for key, label in NONSTRUCTURAL_HAZARDS.items():
            saved: dict[str, str] = evaluation.hazards.get(key, {})
            self.fields[f"{key}-status"] = forms.ChoiceField(
                label=label,
                choices=HAZARD_STATUSES,
                initial=saved.get("status"),
                required=False,
                widget=SegmentedRadio,
            )
            self.fields[f"{key}-comment"] = _hazard_text_field(f"{label}: comment", saved.get("comment", ""))
        sent = sum(name.endswith("-description") for name in data or ())
        self.others = range(min(max(len(evaluation.other_hazards) + SPARE_ROWS, sent), MAX_OTHER_HAZARDS))
        for index in self.others:
            saved = next(iter(evaluation.other_hazards[index:]), {})
            self.fields[f"other-{index}-description"] = _hazard_text_field(
                f"Other hazard {index + 1}", saved.get("description", "")
            )
            self.fields[f"other-{index}-comment"] = _hazard_text_field("Comment", saved.get("comment", ""))

    @property
    def listed_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{key}-status"], self[f"{key}-comment"]] for key in NONSTRUCTURAL_HAZARDS]

    @property
    def other_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"other-{index}-description"], self[f"other-{index}-comment"]] for index in self.others]

    def clean(self) -> dict[str, Any]:
        for index in self.others:
            row = self._row(f"other-{index}", ("description", "comment"))
            if row["comment"] and not row["description"]:
                self.add_error(f"other-{index}-description", "Describe the hazard.")
        return self.cleaned_data

    @property
    def values(self) -> dict[str, Any]:
        listed = {key: self._row(key, ("status", "comment")) for key in NONSTRUCTURAL_HAZARDS}
        others = [self._row(f"other-{index}", ("description", "comment")) for index in self.others]
        return super().values | {
            "hazards": {key: row for key, row in listed.items() if any(row.values())},
            "other_hazards": [row for row in others if row["description"]],
        }

    def _row(self, prefix: str, names: Iterable[str]) -> dict[str, str]:
        return {name: self.cleaned_data.get(f"{prefix}-{name}", "") for name in names}


NarrativeForm = type(
    "NarrativeForm", (RecordForm,), {name: column_field(Evaluation, name) for name in NARRATIVE}
)
