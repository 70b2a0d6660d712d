"""The two lists that can be imported and exported. Each is written only through its own service."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from retrofit.models import CatalogPart, PriceItem
from retrofit.pricebook.services import catalog, price_book
from retrofit.pricebook.services.sheets import columns
from seismic.calc.inputs import BadInput
from seismic.core.scope import organization_in_scope

REQUIRED_FOR_NEW_PART = ("kind", "name", "capacity", "source", *price_book.ITEM_COSTS)


@dataclass(frozen=True)
class PriceList:
    title: str
    page: str
    model: Any
    columns: tuple[columns.Column, ...]
    name_key: str
    # This takes the record (or None for a new one) and its new values.
    write: Callable[[Any, Mapping[str, Any]], object]
    versions: Callable[[], list[str]]

    def heading(self, key: str) -> str:
        return next((column.heading for column in self.columns if column.key == key), "")


def _write_item(item: PriceItem | None, values: Mapping[str, Any]) -> None:
    if item is None:
        key = "code" if "code" in values else "description"
        message = (
            f"The price book has no item “{values[key]}”, and its items are fixed. Export it to see them."
        )
        raise BadInput.at(key, message)
    if "unit" in values:
        raise BadInput.at(
            "unit", f"This item's unit is “{item.unit}”, and cannot change. Give its price in that unit."
        )
    price_book.update({}, {item.code: values}, confirm_samples=False, seen=None)


def _write_part(part: CatalogPart | None, values: Mapping[str, Any]) -> None:
    if part:
        catalog.update(part, values, None)
    elif missing := [key for key in REQUIRED_FOR_NEW_PART if key not in values]:
        raise BadInput(
            {key: ["This row matches no existing part, and a new part needs this value."] for key in missing}
        )
    else:
        catalog.create(values)


ITEMS = PriceList(
    title="Price book",
    page="retrofit:price_book",
    model=PriceItem,
    columns=columns.ITEM_COLUMNS,
    name_key="description",
    write=_write_item,
    versions=lambda: [price_book.current().etag],
)
PARTS = PriceList(
    title="Hardware catalog",
    page="retrofit:parts",
    model=CatalogPart,
    columns=columns.PART_COLUMNS,
    name_key="name",
    write=_write_part,
    # The organization is included, because two empty catalogs would otherwise have the same state.
    versions=lambda: [str(organization_in_scope()), *(part.etag for part in CatalogPart.objects.all())],
)
