"""Form parts that every page shares."""

from collections.abc import Mapping
from decimal import Decimal
from difflib import get_close_matches
from typing import Any, ClassVar, Generic, Self, TypeVar
from urllib.parse import urlencode

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from seismic.calc.inputs import BadInput, Inputs, unknown_field
from seismic.calc.quantities import Feet, Inches, Number
from seismic.calc.reading import read_number

_Inputs = TypeVar("_Inputs", bound=Inputs)


class Renderer(TemplatesSetting):
    form_template_name = "core/form.html"
    field_template_name = "core/field.html"


class Segments(forms.RadioSelect):
    """A few choices side by side, each large enough for a thumb."""

    template_name = "core/segments.html"


class ParagraphsField(forms.CharField):
    """Browsers send line breaks as CRLF, which would count as an edit of text that nobody touched."""

    widget = forms.Textarea({"rows": 4})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class QuantityField(forms.CharField):
    """A number or length as typed, with its unit shown in the field."""

    def __init__(self, quantity: Number, **options: Any) -> None:
        # A phone's number pad has no marks for feet and inches.
        mode = "text" if isinstance(quantity, Feet | Inches) else "decimal"
        attrs = {"inputmode": mode, "autocomplete": "off", "placeholder": options.pop("placeholder", False)}
        super().__init__(widget=forms.TextInput(attrs), **options)
        self.quantity = quantity
        self.unit = quantity.unit

    def prepare_value(self, value: Any) -> Any:
        return self.quantity.to_text(value) if isinstance(value, int | float) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return self.quantity.read(text) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class AmountField(forms.DecimalField):
    """An exact amount, which may be typed with thousands separators and its unit."""

    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.unit = ""

    def prepare_value(self, value: Any) -> Any:
        # Hours are stored to three places, and two read better where they are enough.
        return f"{value:,.2f}" if isinstance(value, Decimal) and value == round(value, 2) else value

    def to_python(self, value: Any) -> Any:
        text = str("" if value is None else value).strip().removeprefix("$").removesuffix("%")
        try:
            number = read_number(text) if text else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        return None if number is None else Decimal(number.numerator) / number.denominator


class SeenVersion(forms.Form):
    """Carries the version that the user saw. It is required, so no form can skip the stale check."""

    etag = forms.CharField(
        widget=forms.HiddenInput, error_messages={"required": "The form lacks its version. Reload the page."}
    )

    @property
    def seen(self) -> list[str]:
        return [self.cleaned_data["etag"]]


class InputsForm(forms.Form, Generic[_Inputs]):
    """A form for a calculation. Ranges, defaults and rules between fields all come from its `Inputs`."""

    model: ClassVar[type[Inputs]]
    inputs: _Inputs

    @classmethod
    def from_address(cls, query: QueryDict, example: Mapping[str, str]) -> Self:
        """Bound to the inputs in a link, with defaults for those it leaves out; or to the example."""
        defaults = {
            name: str(field.prepare_value(field.initial))
            for name, field in cls.base_fields.items()
            if field.initial is not None
        }
        given = {name: str(query[name]) for name in query if name in cls.base_fields}
        form = cls(defaults | (given or dict(example)))
        # Links gather tracking parameters, so only what looks like a misspelt input is refused.
        for name in query.keys() - given.keys():
            if get_close_matches(name[:50], cls.base_fields, cutoff=0.75):
                form.add_error(None, f"The address holds “{name}”. {unknown_field(name, cls.base_fields)}")
        return form

    @property
    def query(self) -> str:
        return urlencode({name: value for name, value in self.data.items() if value})

    def clean(self) -> dict[str, Any]:
        if self.errors.keys().isdisjoint(self.model.model_fields):
            try:
                self.inputs = self.model.read(self.request_data())  # type: ignore[assignment]
            except BadInput as error:
                add_errors(self, error)
        return self.cleaned_data

    def request_data(self) -> dict[str, Any]:
        given = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        return {name: value for name, value in given.items() if name in self.model.model_fields}


def input_field(model: type[Inputs], name: str, label: str, **options: Any) -> QuantityField:
    """The field for one of a calculation's numbers, with its default filled in."""
    info = model.model_fields[name]
    annotations = [*info.metadata]
    for member in getattr(info.annotation, "__args__", ()):
        annotations += getattr(member, "__metadata__", ())
    quantity = next(annotation for annotation in annotations if isinstance(annotation, Number))
    defaults = {"required": info.is_required(), "initial": None if info.is_required() else info.default}
    return QuantityField(quantity, label=label, **defaults | options)


def posted(request: HttpRequest) -> QueryDict | None:
    """What binds a form. An empty POST must bind too, or it would show no errors."""
    return request.POST if request.method == "POST" else None


def add_errors(form: forms.BaseForm, error: BadInput) -> None:
    for name, messages in error.errors.items():
        form.add_error(name if name in form.fields else None, forms.ValidationError(list(messages)))


class SearchForm(forms.Form):
    search = forms.CharField(max_length=200, required=False)
