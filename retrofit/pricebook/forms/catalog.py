from typing import Any

from django import forms

from retrofit.calc import part_checks
from retrofit.calc.catalog import CONFIDENCES, Kind
from retrofit.models import CatalogPart
from seismic.calc.quantities import Inches
from seismic.core.forms.base import RecordForm
from seismic.core.forms.fields import QuantityField, SegmentedRadio, column_field
from seismic.core.merging.rules import MergeRules


def _inches(name: str, **options: Any) -> QuantityField:
    column = column_field(CatalogPart, name)
    return QuantityField(Inches(column.quantity.low, column.quantity.high), label=column.label, **options)


class PartForm(RecordForm):
    """Shows only the fields that apply to the kind of part."""

    # A merge must not let someone confirm, or give a source for, a value that they have not seen.
    merge_rules = MergeRules(depends_on={"confidence|source": ("capacity", *part_checks.DETAIL_NAMES)})

    name = column_field(
        CatalogPart, "name", help_text="This name is printed on the quote and the crew's plan."
    )
    rod_in = _inches("rod_in", help_text="Such as 5/8.")
    nail = column_field(CatalogPart, "nail", required=True)
    edge_spacing_in = _inches("edge_spacing_in")
    capacity = column_field(
        CatalogPart, "capacity", unit="lb", help_text="Allowable (ASD) for earthquakes, not ultimate."
    )
    source = column_field(
        CatalogPart,
        "source",
        help_text="The catalog or table, with its edition and page. A new capacity needs a new source.",
    )
    confidence = forms.ChoiceField(
        choices=CONFIDENCES,
        widget=SegmentedRadio,
        help_text="Confirm the capacity after you have checked its source. The history records who did. "
        "A design never picks an unconfirmed part by itself.",
    )
    material_cost = column_field(CatalogPart, "material_cost", unit="$")
    labor_hours = column_field(CatalogPart, "labor_hours", unit="hours")
    confirm_price = forms.BooleanField(
        label="I have checked this price, and it is still right.", required=False
    )

    def __init__(self, data: Any, kind: Kind, part: CatalogPart | None = None) -> None:
        super().__init__(data, part)
        self.kind = kind
        for name in part_checks.DETAIL_NAMES.keys() - set(part_checks.DETAILS[kind]):
            del self.fields[name]
        if not part:
            del self.fields["confirm_price"]
        if kind == "nailing":
            self.fields["capacity"] = column_field(
                CatalogPart, "capacity", unit="lb/ft", help_text=self.fields["capacity"].help_text
            )

    @property
    def details(self) -> list[forms.BoundField]:
        return [self[name] for name in part_checks.DETAILS[self.kind]]

    @property
    def values(self) -> dict[str, Any]:
        typed = {name: self.cleaned_data[name] for name in self.base_fields if name in self.fields}
        return typed | {"kind": self.kind}
