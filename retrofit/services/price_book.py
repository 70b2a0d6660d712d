"""An organization's prices. A starter price stays marked as a sample until it is changed or confirmed."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from retrofit.calc.pricing import ItemPrice, Prices
from retrofit.models import PriceBook, PriceItem
from seismic.calc.inputs import BadInput
from seismic.core import editing, history

RATES = ("labor_rate", "overhead_percent", "profit_percent", "permit_fee")
ITEM_COSTS = ("material_cost", "labor_hours")

# No published per-item prices exist. These are chosen so that a 1,000 sq ft two-story house comes out within
# the $3,000 to $7,000 that the California Earthquake Authority gives for bracing and bolting.
SAMPLE_RATES = {"labor_rate": 65, "overhead_percent": 15, "profit_percent": 10, "permit_fee": 600}
SAMPLE_ITEMS = (
    ("bolt", "Foundation bolts", "each", "14.00", "0.35"),
    ("plywood_low", "Plywood bracing, wall up to 2 ft tall", "ft", "8.00", "0.3"),
    ("plywood_medium", "Plywood bracing, wall 2 to 4 ft tall", "ft", "13.00", "0.35"),
    ("plywood_tall", "Plywood bracing, wall over 4 ft tall", "ft", "24.00", "0.5"),
    ("tie", "Shear transfer ties", "each", "5.00", "0.15"),
    ("top_plate_splices", "Top plate splices", "job", "40.00", "2"),
    ("setup", "Setup, access and cleanup", "job", "60.00", "6"),
)
STARTER_TERMS = """\
The price assumes a clear way into the crawlspace, and sound wood and concrete.
Rot, pest damage, cracked concrete and moving pipes or ducts are not included. If we find any, we will show \
you and agree on a price in writing before going on.
Payment is due when the work has passed its final inspection."""


def create_starter() -> None:
    book = PriceBook.objects.create(terms=STARTER_TERMS, **SAMPLE_RATES)
    for code, description, unit, material_cost, labor_hours in SAMPLE_ITEMS:
        PriceItem.objects.create(
            book=book,
            code=code,
            description=description,
            unit=unit,
            material_cost=Decimal(material_cost),
            labor_hours=Decimal(labor_hours),
        )


def current() -> PriceBook:
    return PriceBook.objects.prefetch_related("items").get()


def current_prices() -> Prices:
    book = current()
    return Prices(
        rates_are_samples=book.rates_are_samples,
        items={item.code: ItemPrice.model_validate(item) for item in book.items.all()},
        **{name: getattr(book, name) for name in RATES},
    )


def update(
    changes: Mapping[str, Any],
    item_changes: Mapping[str, Mapping[str, Any]],
    *,
    confirm_samples: bool,
    seen: editing.Seen,
) -> PriceBook:
    with editing.locked(current(), seen) as book:
        items = {item.code: item for item in book.items.all()}
        if unknown := sorted(item_changes.keys() - items.keys()):
            raise BadInput.at("items", f"No item has the code {unknown[0]}. The codes: {', '.join(items)}.")
        changed = editing.assign(book, changes)
        # One new rate does not make the others the firm's own, so only confirming clears the mark.
        if confirm_samples or changed.issuperset(RATES):
            changed |= editing.assign(book, {"rates_are_samples": False})
        for code, item in items.items():
            changed |= _update_item(item, item_changes.get(code, {}), confirm_samples)
        if changed:
            editing.save_next_version(book)
    return current()


def history_of(book: PriceBook) -> list[history.Entry]:
    return history.entries((PriceBook, {"pgh_obj_id": book.pk}), (PriceItem, {"book_id": book.pk}))


def _update_item(item: PriceItem, changes: Mapping[str, Any], confirm_sample: bool) -> set[str]:
    changed = editing.assign(item, changes)
    if confirm_sample or changed.intersection(ITEM_COSTS):
        changed |= editing.assign(item, {"is_sample": False})
    if changed:
        item.save()
    return changed
