"""The analysis form's pasted tables."""

from collections.abc import Callable
from typing import Any

from django import forms

from evaluations.calc.columns import TABLES
from seismic.core.forms.fields import TableField


class RowsField(TableField):
    """A table whose cells may be words."""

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
            raise forms.ValidationError(str(error)) from None
        self.validate(rows)
        return rows or None


def rows_field(name: str, label: str, note: str = "", rows: int = 3) -> RowsField:
    table = TABLES[name]
    help_text = f"On each line: {table.order}. {note}".strip()
    return RowsField(table.read, table.write, rows, label=label, help_text=help_text, required=False)


def tick(label: str) -> forms.BooleanField:
    return forms.BooleanField(label=label, required=False)
