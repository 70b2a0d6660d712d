"""The form for the rating policy."""

from typing import Any

from django import forms

from evaluations.models import Policy
from evaluations.services import rename_detection
from evaluations.services.policy import MAX_ROWS
from seismic.calc.quantities import Whole
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import DateInput, QuantityField, column_field
from seismic.core.merging.rules import MergeRules, Rows

Row = dict[str, Any]

DOLLARS = Whole(0, 100_000, "$")


class PolicyForm(RecordForm):
    merge_rules = MergeRules(
        [
            Rows("band-", "Cost band", "name", needs=["name"], limit=MAX_ROWS),
            Rows("priority-", "Priority", "name", needs=["name"], limit=MAX_ROWS),
        ]
    )

    deadline = column_field(
        Policy,
        "deadline",
        label="Retrofit or vacate by",
        widget=DateInput,
        help_text="The dashboard counts down to it. The default date is the University of California's.",
    )
    cost_basis = column_field(
        Policy,
        "cost_basis",
        widget=forms.Textarea({"rows": 4}),
        help_text="State which year's dollars you use. This is shown with costs on the form and dashboard.",
    )

    def __init__(self, data: Any, policy: Policy) -> None:
        super().__init__(data, policy)
        self.policy, self.counts = policy, {}
        for group, rows in (("band", policy.cost_bands), ("priority", policy.priorities)):
            self.counts[group] = MAX_ROWS if data else min(len(rows) + 1, MAX_ROWS)
            for index in range(self.counts[group]):
                saved: dict[str, Any] = next(iter(rows[index:]), {})
                for name, field in self._row_fields(group, f"{group.capitalize()} {index + 1}").items():
                    field.initial = saved.get(name)
                    self.fields[f"{group}-{index}-{name}"] = field
                self.fields[f"{group}-{index}-was"] = forms.CharField(
                    widget=forms.HiddenInput, required=False, initial=saved.get("name")
                )

    def rows(self, group: str) -> list[dict[str, forms.BoundField]]:
        names = self._row_fields(group, "")
        return [
            {name: self[f"{group}-{index}-{name}"] for name in names} for index in range(self.counts[group])
        ]

    @property
    def band_rows(self) -> list[dict[str, forms.BoundField]]:
        return self.rows("band")

    @property
    def priority_rows(self) -> list[dict[str, forms.BoundField]]:
        return self.rows("priority")

    @property
    def values(self) -> dict[str, Any]:
        """A row whose name was cleared is removed, and a row whose name was changed is a rename."""
        bands, priorities = (
            [{name: self.cleaned_data[field.name] for name, field in row.items()} for row in self.rows(group)]
            for group in ("band", "priority")
        )
        typed = {"cost_bands": [band | {"low": band["low"] or 0} for band in bands], "priorities": priorities}
        values = super().values
        for group, (key, rows) in zip(("band", "priority"), typed.items(), strict=True):
            saved = getattr(self.policy, key)
            renamed = rename_detection.find(
                saved, self._in_saved_order(group, rows, saved), keeps_places=True
            )
            was = {new: old for old, new in renamed.items()}
            values[key] = [row | {"renamed_from": was.get(row["name"])} for row in rows if row["name"]]
        return values

    def _in_saved_order(self, group: str, rows: list[Row], saved: list[Row]) -> list[Row]:
        """Lines the rows up with the saved ones by the hidden `was` field, since a merge shifts rows up."""
        origins = [self.cleaned_data[f"{group}-{index}-was"] for index in range(len(rows))]
        if not any(origins):
            return rows
        unmatched = dict(enumerate(rows))
        placed = [
            unmatched.pop(origins.index(row["name"])) if row["name"] in origins else {"name": ""}
            for row in saved
        ]
        return [*placed, *unmatched.values()]

    @staticmethod
    def _row_fields(group: str, label: str) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {
            "name": forms.CharField(label=f"{label}: name", max_length=60, required=False)
        }
        if group == "priority":
            return fields | {
                "meaning": forms.CharField(label=f"{label}: meaning", max_length=200, required=False)
            }
        return fields | {
            name: QuantityField(DOLLARS, label=f"{label}: {word}", required=False)
            for name, word in (("low", "from"), ("high", "to"))
        }
