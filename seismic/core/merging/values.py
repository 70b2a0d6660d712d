"""Reads a form's values so that `18` and `18.00` compare equal and each value has display text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from typing import Any

from django import forms
from django.db import models
from django.utils.choices import flatten_choices
from django.utils.datastructures import MultiValueDict

from seismic.core.forms.fields import TableField

BOOKKEEPING = ("etag", "baseline")
EMPTY_WORDS = "Left empty"


class Kind(Enum):
    SINGLE = auto()
    # A group of checkboxes. The key has one checked value on each line.
    CHECKBOXES = auto()
    # Text with a row on each line.
    LINES = auto()
    # A hidden input. The user never types it, so it never causes a conflict.
    HIDDEN = auto()


@dataclass(frozen=True)
class Value:
    """One field's value. `key` is compared, `sent` is what a browser would post, and `words` is displayed."""

    key: str = ""
    sent: tuple[str, ...] = field(default=(), compare=False)
    label: str = field(default="", compare=False)
    words: str = field(default=EMPTY_WORDS, compare=False)
    kind: Kind = field(default=Kind.SINGLE, compare=False)

    def __bool__(self) -> bool:
        return bool(self.key)


Values = dict[str, Value]
EMPTY = Value()


def read_fields(form: forms.BaseForm, title: str = "") -> Iterator[tuple[str, Value]]:
    """Yields the values posted to a bound form, or those that an unbound form would post unchanged."""
    for bound in form:
        if bound.name not in BOOKKEEPING and not bound.field.disabled:
            label = f"{title}: {bound.label}" if title else str(bound.label)
            yield bound.html_name, _read(bound, label)


def _read(bound: forms.BoundField, label: str) -> Value:
    if isinstance(bound.field, forms.FileField):
        name = bound.data.name if bound.form.is_bound and bound.data else ""
        return Value(name, (), label, name or EMPTY_WORDS)
    name, widget = bound.html_name, bound.field.widget
    sent = tuple(bound.form.data.getlist(name) if bound.form.is_bound else _initial_post(bound))  # type: ignore[attr-defined]
    text = "\n".join(sent).replace("\r\n", "\n").strip()
    try:
        raw = widget.value_from_datadict(
            MultiValueDict({name: list(sent)} if sent else {}), MultiValueDict(), name
        )
        cleaned = bound.field.clean(raw)
    except forms.ValidationError:
        return Value(text, sent, label, text or EMPTY_WORDS, _kind(bound))
    return Value(
        _key(bound.field, cleaned), sent, label, _display_text(bound.field, cleaned, text), _kind(bound)
    )


def _initial_post(bound: forms.BoundField) -> list[str]:
    widget, value = bound.field.widget, bound.value()
    if isinstance(widget, forms.CheckboxInput):
        return ["on"] if value else []
    formatted = widget.format_value(value)
    posted = [formatted] if isinstance(formatted, str) else list(formatted or ())
    if isinstance(widget, forms.Select) and not any(posted) and not widget.allow_multiple_selected:
        # The page selects the empty option, wherever it is. Without one, a browser selects the first.
        names = list(_choice_labels(widget.choices))
        return [""] if "" in names else names[:1]
    return posted


def _choice_labels(choices: Any) -> dict[str, str]:
    flat: Iterator[tuple[Any, Any]] = flatten_choices(choices)
    return {str(value): str(name) for value, name in flat}


def _kind(bound: forms.BoundField) -> Kind:
    if bound.is_hidden:
        return Kind.HIDDEN
    if isinstance(bound.field, TableField) or getattr(bound.field, "has_a_row_on_each_line", False):
        return Kind.LINES
    return Kind.CHECKBOXES if isinstance(bound.field, forms.MultipleChoiceField) else Kind.SINGLE


def _key(form_field: forms.Field, cleaned: Any) -> str:
    if cleaned is None or cleaned is False:
        return ""
    if isinstance(form_field, TableField):
        return form_field.prepare_value(cleaned)
    if isinstance(form_field, forms.MultipleChoiceField):
        return "\n".join(sorted(cleaned))
    if isinstance(cleaned, Decimal | float):
        return f"{Decimal(str(cleaned)).normalize():f}"
    return str(cleaned.pk if isinstance(cleaned, models.Model) else cleaned).replace("\r\n", "\n")


def _display_text(form_field: forms.Field, cleaned: Any, text: str) -> str:
    if isinstance(form_field, forms.BooleanField):
        return "Yes" if cleaned else "No"
    if isinstance(form_field, forms.ModelChoiceField):
        return str(cleaned or "None")
    if isinstance(form_field, forms.ChoiceField):
        names = _choice_labels(form_field.choices)
        chosen = cleaned if isinstance(cleaned, list) else [text]
        return "; ".join(filter(None, (names.get(each, each) for each in chosen))) or "None"
    if not text:
        return EMPTY_WORDS
    unit = getattr(form_field, "unit", "")
    # Text such as 25'6" carries its own unit.
    if not unit or not text.replace(",", "").replace(".", "").lstrip("-").isdecimal():
        return text
    if unit.startswith("$"):
        return f"${text}{unit[1:]}"
    return f"{text}{unit}" if unit == "%" else f"{text} {unit}"
