"""The hillside form. A nested input is laid out flat, so that `left_wall.panels` is `left_wall_panels`."""

from collections.abc import Collection, Mapping
from typing import Any

from django import forms

from retrofit.calc.hillside import eligibility
from retrofit.calc.hillside.assessment import SUBJECTS
from retrofit.calc.hillside.inputs import WALLS, Hillside
from retrofit.methods.hillside.fields import FOLDS, GROUPS, UNGROUPED
from seismic.calc.inputs import BadInput
from seismic.calc.stored import restore
from seismic.core.forms.inputs import InputsForm

FIELDS = UNGROUPED | {
    f"{group}_{name}": field for group, own in GROUPS.items() for name, field in own.items()
}
_NOT_GIVEN = (None, "")


class HillsideForm(InputsForm[Hillside]):
    model = Hillside
    example = {
        "sds": "1.2",
        "weight_lb": "48,000",
        "uphill_length_ft": "40",
        "depth_ft": "28",
        "stories_above_base": "1",
        "tallest_wall_ft": "12",
        "slope": "0.35",
    }

    @classmethod
    def as_text(cls, request: Mapping[str, Any]) -> dict[str, str]:
        """Defaults are left out, because an empty field shows its default and means it."""
        flat: dict[str, Any] = {}
        for name, value in restore(Hillside, request).model_dump(mode="json", exclude_defaults=True).items():
            if name == "criteria":
                value = {number: "yes" if is_met else "no" for number, is_met in value.items()}
            flat |= (
                {f"{name}_{part}": each for part, each in value.items()} if name in GROUPS else {name: value}
            )
        return super().as_text(flat)

    @property
    def input_names(self) -> Collection[str]:
        return FIELDS.keys()

    def request_data(self) -> dict[str, Any]:
        data = self._given(UNGROUPED)
        data |= {group: given for group, own in GROUPS.items() if (given := self._given(own, f"{group}_"))}
        if "weight_lb" not in data:
            data.setdefault("weights", {})
        try:
            Hillside.read(data)
        except BadInput as error:
            raise _flatten_errors(error) from None
        return data

    def _given(self, names: Collection[str], prefix: str = "") -> dict[str, Any]:
        values = {name: self.cleaned_data.get(prefix + name) for name in names}
        return {name: value for name, value in values.items() if value not in _NOT_GIVEN}

    def _fold(self, title: str, names: list[str]) -> dict[str, Any]:
        fields = [self[name] for name in names]
        return {
            "title": title,
            "fields": fields,
            "is_open": any(each.errors or each.value() for each in fields),
        }

    @property
    def folds(self) -> dict[str, dict[str, Any]]:
        return {key: self._fold(title, names) for key, (title, names) in FOLDS.items()}

    @property
    def wall_folds(self) -> list[dict[str, Any]]:
        return [self._fold(title, [f"{key}_{name}" for name in GROUPS[key]]) for key, title in WALLS.items()]

    @property
    def questions(self) -> list[forms.BoundField]:
        numbers = (number for number in eligibility.CRITERIA if number not in eligibility.MEASURED_CRITERIA)
        return [self[f"criteria_{number}"] for number in numbers]

    @property
    def findings(self) -> list[forms.BoundField]:
        return [self[f"assessment_{name}"] for name in SUBJECTS]


# Declared in bulk, since most repeat for each wall. Subclasses inherit them as they would any other.
HillsideForm.base_fields.update(FIELDS)


def _flatten_errors(error: BadInput) -> BadInput:
    errors: dict[str, list[str]] = {}
    for name, messages in error.errors.items():
        for message in messages:
            part, _, rest = message.partition(": ")
            if name in GROUPS:
                is_named = part in GROUPS[name]
                field = f"{name}_{part if is_named else next(iter(GROUPS[name]))}"
                errors.setdefault(field, []).append(rest if is_named else message)
            else:
                errors.setdefault(name, []).append(message)
    return BadInput(errors)
