"""Which bolt, nailing and tie a house is designed with.

A house names a catalog part, or types a capacity, or leaves both out and gets the firm's default part.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar

from retrofit.calc import catalog
from retrofit.calc.catalog import KINDS, Kind, Part
from retrofit.calc.house import ARTICLE, CAPACITY_FIELDS, CODE, Dwelling, House
from retrofit.calc.pricing import ItemPrice, Prices
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput

_Dwelling = TypeVar("_Dwelling", bound=Dwelling)

# The two presets take their capacities from these starter parts.
PRESET_PARTS: dict[tuple[Kind, float], str] = {
    ("bolt", ARTICLE.bolt_capacity_lb): "bolt-half-plate",
    ("bolt", CODE.bolt_capacity_lb): "bolt-half",
    ("nailing", ARTICLE.plywood_capacity_plf): "nailing-flush-cut",
    ("nailing", CODE.plywood_capacity_plf): "nailing-8d-3",
    ("tie", ARTICLE.tie_capacity_lb): "tie-l90-plan",
}


def default_part(parts: Iterable[Part], kind: Kind) -> Part | None:
    """The article's part if the catalog has it; else the strongest rated no higher; else the weakest."""
    if kind not in CAPACITY_FIELDS:
        return None
    usual = ARTICLE.capacities[CAPACITY_FIELDS[kind]]
    return min(
        catalog.selectable_parts(parts, kind),
        key=lambda part: (
            part.code != PRESET_PARTS[kind, usual],
            part.capacity > usual,
            abs(part.capacity - usual),
        ),
        default=None,
    )


def preset_part(parts: Iterable[Part], kind: Kind, capacity: float) -> Part | None:
    """The usable part that a preset's capacity stands for, even if the catalog now rates it differently."""
    code = PRESET_PARTS.get((kind, capacity))
    return next((part for part in catalog.selectable_parts(parts, kind) if part.code == code), None)


def implied_parts(house: Mapping[str, Any], *, includes_tie: bool) -> dict[Kind, str]:
    """The parts that a stored house's typed capacities stand for. Its quote describes them as those."""
    typed = {kind: house.get(field, 0) for kind, field in CAPACITY_FIELDS.items() if not house.get(kind)}
    return {
        kind: PRESET_PARTS[kind, capacity]
        for kind, capacity in typed.items()
        if (kind, capacity) in PRESET_PARTS and (includes_tie or kind != "tie")
    }


def named_part(parts: Iterable[Part], kind: Kind, code: str) -> Part:
    by_code = {part.code: part for part in parts if part.kind == kind}
    if code not in by_code:
        raise BadInput.at(
            kind, f"The catalog has no {KINDS[kind].lower()} {code}. It has: {', '.join(by_code)}."
        )
    return by_code[code]


def with_defaults(house: _Dwelling, prices: Prices) -> _Dwelling:
    """Fills in the firm's default parts where the request names none. Starter prices fill in nothing."""
    if not prices.is_firms_own:
        return house
    codes: dict[str, str] = {}
    for kind, field in CAPACITY_FIELDS.items():
        if getattr(house, kind):
            continue
        if _is_typed(house, field):
            part = preset_part(prices.parts, kind, getattr(house, field))
            if part and part.capacity == getattr(house, field):
                codes[kind] = part.code
        elif part := default_part(prices.parts, kind):
            codes[kind] = part.code
        else:
            missing = f"The catalog has no {KINDS[kind].lower()} with a capacity that can be used."
            raise BadInput.at(kind, f"{missing} Add one, or type a capacity.")
    return house.model_copy(update=codes)


def named_parts(house: House, prices: Prices) -> Iterator[Part]:
    for kind in CAPACITY_FIELDS:
        if code := getattr(house, kind):
            yield named_part(prices.parts, kind, code)


def with_capacities(house: House, prices: Prices) -> House:
    """Copies each named part's capacity into the house, for API clients that read only the capacities."""
    capacities = {CAPACITY_FIELDS[part.kind]: part.capacity for part in named_parts(house, prices)}
    if not capacities:
        return house
    try:
        return House.read(house.model_dump() | capacities)
    except BadInput as error:
        raise BadInput(
            {
                kind: [f"The catalog gives this part {figure(capacities[field])}. {error.errors[field][0]}"]
                for kind, field in CAPACITY_FIELDS.items()
                if field in error.errors
            }
        ) from None


def check_named_or_typed(house: House, prices: Prices) -> None:
    """Refuses a typed capacity beside a named part, because the part would silently override it."""
    for part in named_parts(house, prices):
        field = CAPACITY_FIELDS[part.kind]
        if getattr(house, field) not in (part.capacity, ARTICLE.capacities[field], CODE.capacities[field]):
            raise BadInput.at(field, f"Give this or `{part.kind}`, not both.")


def without_default_capacities(house: Dwelling) -> dict[str, Any]:
    """The house as JSON, without the capacities that the request left out, so the catalog can supply them."""
    left_out = {field for field in CAPACITY_FIELDS.values() if not _is_typed(house, field)}
    return house.model_dump(mode="json", exclude=left_out)


def resolve_part_or_capacity(sent: Mapping[str, Any], saved: Mapping[str, Any]) -> dict[str, Any]:
    """A house that a client read and sent back has both part and capacity. Keeps whichever was changed."""
    house = dict(sent)
    for kind, field in CAPACITY_FIELDS.items():
        if not (house.get(kind) and saved.get(kind) and field in house):
            continue
        if house[field] in (saved[field], ARTICLE.capacities[field]):
            del house[field]
        elif house[kind] == saved[kind]:
            house[kind] = ""
    return house


def typed_plywood(prices: Prices, band: str, capacity_plf: float) -> ItemPrice:
    """Prices plywood with a typed capacity, by adding the firm's cheapest nailing that is strong enough."""
    item, nailings = prices.items[band], catalog.selectable_parts(prices.parts, "nailing")
    if not (prices.is_firms_own and nailings):
        return item
    enough = catalog.cheapest_for(nailings, "nailing", capacity_plf, prices.labor_rate)
    return item.plus(enough or max(nailings, key=lambda part: part.capacity), item.description)


def _is_typed(house: Dwelling, field: str) -> bool:
    return not house.model_fields_set.isdisjoint({field, "preset"})
