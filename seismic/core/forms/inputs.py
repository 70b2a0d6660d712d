"""The base form for a calculation's inputs."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, ClassVar, Generic, Self, TypeVar
from urllib.parse import urlencode

from django import forms
from django.utils.choices import flatten_choices

from seismic.calc.inputs import BadInput, Inputs, unknown_field
from seismic.calc.quantities import Number
from seismic.core.forms.base import add_errors
from seismic.core.forms.fields import QuantityField, SuggestedNumberField, TableField

_Inputs = TypeVar("_Inputs", bound=Inputs)


class InputsForm(forms.Form, Generic[_Inputs]):
    """A form for a calculation. Ranges, defaults and rules between fields all come from its `Inputs`."""

    model: ClassVar[type[Inputs]]
    example: ClassVar[Mapping[str, str]] = {}
    inputs: _Inputs

    @classmethod
    def from_query(cls, query: Mapping[str, Any]) -> Self:
        """Binds to a URL's query, with defaults for missing inputs, or to `example` if it has none."""
        defaults = {
            name: str(field.prepare_value(field.initial))
            for name, field in cls.base_fields.items()
            if field.initial is not None
        }
        given = {name: str(query[name]) for name in query if name in cls.base_fields} or dict(cls.example)
        form = cls(defaults | cls.implied_choices(given) | given)
        # Links pick up tracking parameters, so only a name that looks like a misspelled input is an error.
        for name in query.keys() - given.keys():
            if get_close_matches(name[:50], cls.base_fields, cutoff=0.75):
                form.add_error(None, f"The URL contains “{name}”. {unknown_field(name, cls.base_fields)}")
        return form

    @classmethod
    def as_text(cls, request: Mapping[str, Any]) -> dict[str, str]:
        """Converts a calculation's inputs to form data, with nested parts flattened."""
        text: dict[str, str] = {}
        for name, value in request.items():
            if isinstance(value, dict):
                text |= cls.as_text(value)
            elif name in cls.base_fields and value is not None and value is not False and value != "":
                text[name] = "on" if value is True else str(cls.base_fields[name].prepare_value(value))
        return text

    @classmethod
    def implied_choices(cls, given: Mapping[str, str]) -> dict[str, str]:
        """Returns the choices that a link implies by giving inputs that those choices enable."""
        return {}

    @property
    def query(self) -> str:
        return urlencode(
            {name: value for name, value in self.data.items() if value and name not in self.unused}
        )

    @property
    def unused(self) -> set[str]:
        """The fields that the current choices make irrelevant. They are hidden, and their values ignored."""
        return set()

    def clean(self) -> dict[str, Any]:
        for name in self.unused:
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)
        if self.errors.keys().isdisjoint(self.input_names):
            try:
                self.inputs = self.model.read(self.request_data())  # type: ignore[assignment]
            except BadInput as error:
                add_errors(self, error)
        return self.cleaned_data

    @property
    def input_names(self) -> Collection[str]:
        return self.model.model_fields.keys()

    def request_data(self) -> dict[str, Any]:
        return self.given_for(self.model)

    def given_for(self, model: type[Inputs]) -> dict[str, Any]:
        """Returns the cleaned values that are not empty and that are fields of `model`."""
        given = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        return {name: value for name, value in given.items() if name in model.model_fields}

    @property
    def statement(self) -> list[tuple[str, str]]:
        """The label and value of each input in use, for a calculation sheet. Tables are printed elsewhere."""
        rows = []
        for each in self:
            value, field = each.value(), each.field
            if (
                each.name not in self.unused
                and each.name in self.input_names
                and value
                and not isinstance(field, TableField)
            ):
                names = dict(flatten_choices(getattr(field, "choices", ())))
                text = "Yes" if value is True else names.get(value, f"{value} {getattr(field, 'unit', '')}")
                rows.append((str(each.label), text))
        return rows

    def differs_from_defaults(self, names: Iterable[str]) -> bool:
        """Returns whether collapsing these fields would hide an error or a changed value."""
        used = [self[name] for name in names if name not in self.unused]
        return any(each.errors or each.field.has_changed(each.field.initial, each.value()) for each in used)


def input_field(
    model: type[Inputs], name: str, label: str, suggestions: Mapping[float, str] | None = None, **options: Any
) -> QuantityField:
    """Builds the form field for one numeric input of `model`, with its default filled in."""
    info = model.model_fields[name]
    annotations = [*info.metadata]
    for member in getattr(info.annotation, "__args__", ()):
        annotations += getattr(member, "__metadata__", ())
    quantity = next(annotation for annotation in annotations if isinstance(annotation, Number))
    defaults = {"required": info.is_required(), "initial": None if info.is_required() else info.default}
    if suggestions:
        return SuggestedNumberField(quantity, suggestions, label=label, **defaults | options)
    return QuantityField(quantity, label=label, **defaults | options)
