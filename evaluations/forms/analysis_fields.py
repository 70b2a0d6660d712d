"""The analysis form's pasted tables."""

import re
from collections.abc import Callable
from typing import Any

from django import forms

from evaluations.calc.columns import TABLES
from evaluations.calc.overrides import LABELS
from seismic.core.forms.fields import TableField

# The calculation's errors use the API's field names, which the form replaces with these labels.
FIELD_LABELS = {
    "net_length_in": "net length",
    "thickness_in": "thickness",
    "weight_kip": "weight",
    "height_ft": "height",
    "d_over_t": "d/t",
}


def with_field_labels(message: str) -> str:
    return re.sub(
        r"\b[a-z]+(_[a-z]+)+\b", lambda key: FIELD_LABELS.get(key[0], key[0].replace("_", " ")), message
    )


class RowsField(TableField):
    """A pasted table whose cells may be text as well as numbers."""

    def __init__(
        self, read: Callable[[str], Any], write: Callable[[Any], str], rows: int, **options: Any
    ) -> None:
        super().__init__((), **options)
        self.read, self.write = read, write
        self.widget.attrs["rows"] = rows

    def prepare_value(self, value: Any) -> Any:
        return self.write(value) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> Any:
        text = self.to_python(value)
        self.run_validators(text)
        try:
            rows = self.read(text)
        except ValueError as error:
            raise forms.ValidationError(with_field_labels(str(error))) from None
        self.validate(rows)
        return rows or None


def rows_field(name: str, label: str, note: str = "", rows: int = 3) -> RowsField:
    table = TABLES[name]
    help_text = f"On each line: {table.order}. {note}".strip()
    return RowsField(table.read, table.write, rows, label=label, help_text=help_text, required=False)


def overrides_field() -> RowsField:
    note = "The calculations show the name of each value that you can override. Example: brace Ms; 6"
    field = rows_field("overrides", "Your own factors and limits", note)
    write = field.write
    field.write = lambda rows: write([row | {"name": LABELS.get(row["name"], row["name"])} for row in rows])
    return field


def checkbox_field(label: str) -> forms.BooleanField:
    return forms.BooleanField(label=label, required=False)
