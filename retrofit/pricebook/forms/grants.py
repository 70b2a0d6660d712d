"""The price book's grants, as rows of its form."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from retrofit.pricebook.services.price_book import (
    MAX_GRANT_AMOUNT,
    MAX_GRANT_NAME_LENGTH,
    MAX_GRANTS,
    MIN_GRANT_AMOUNT,
)
from seismic.core.forms.fields import AmountField, DateInput

ROWS = range(1, MAX_GRANTS + 1)
PARTS = {"name": "name", "amount": "amount", "as_of": "date"}


class GrantRows(forms.Form):
    def add_grant_rows(self, saved: list[dict[str, str]]) -> None:
        for row in ROWS:
            amount = AmountField(decimal_places=2, min_value=MIN_GRANT_AMOUNT, max_value=MAX_GRANT_AMOUNT)
            amount.unit = "$"
            fields: list[Any] = [
                forms.CharField(max_length=MAX_GRANT_NAME_LENGTH),
                amount,
                forms.DateField(widget=DateInput),
            ]
            for (part, word), field in zip(PARTS.items(), fields, strict=True):
                field.label, field.required, field.is_conditional = f"Grant {row}: {word}", False, True
                self.fields[f"grant{row}-{part}"] = field
            fields[0].widget.attrs["placeholder"] = "Another grant's name"
        for row, grant in enumerate(saved, 1):
            values = (grant["name"], Decimal(grant["amount"]), date.fromisoformat(grant["as_of"]))
            self.initial |= {f"grant{row}-{part}": value for part, value in zip(PARTS, values, strict=True)}  # type: ignore[operator]

    @property
    def grant_rows(self) -> dict[str, list[list[forms.BoundField]]]:
        """The filled rows and one more are shown, and the rest are collapsed."""
        rows = [[self[f"grant{row}-{part}"] for part in PARTS] for row in ROWS]
        filled = max(
            (row for row, fields in enumerate(rows, 1) if any(each.value() for each in fields)), default=0
        )
        return {"shown": rows[: filled + 1], "spare": rows[filled + 1 :]}

    def clean(self) -> None:
        self.grants: list[dict[str, Any]] = []
        for row in ROWS:
            grant = {part: self.cleaned_data.get(f"grant{row}-{part}") for part in PARTS}
            # A row with only a date is ignored, because a phone's date picker is hard to clear.
            if not (grant["name"] or grant["amount"]):
                continue
            for part, word in PARTS.items():
                if not grant[part] and f"grant{row}-{part}" not in self.errors:
                    self.add_error(f"grant{row}-{part}", f"A grant needs its {word}.")
            self.grants.append(grant)
