"""Checks a part for the details that its kind requires, and for a capacity that looks like a mistake."""

from collections.abc import Iterable, Iterator

from retrofit.calc.catalog import KINDS, Hardware, Kind
from retrofit.calc.limits import MAX_USUAL_CAPACITIES, unusual_input_notice
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput
from seismic.calc.results import Notice

DETAIL_NAMES = {"rod_in": "rod diameter", "nail": "nail size", "edge_spacing_in": "edge spacing"}
DETAILS: dict[Kind, tuple[str, ...]] = {
    "bolt": ("rod_in",),
    "side_plate": (),
    "nailing": ("nail", "edge_spacing_in"),
    "tie": (),
    "hold_down": ("rod_in",),
}
_USUAL = {name: strongest for name, strongest, _ in MAX_USUAL_CAPACITIES}
MAX_USUAL_CAPACITY: dict[Kind, int] = {
    "bolt": _USUAL["bolt_capacity_lb"],
    "side_plate": _USUAL["bolt_capacity_lb"],
    "nailing": _USUAL["plywood_capacity_plf"],
    "tie": _USUAL["tie_capacity_lb"],
    "hold_down": 14_445,  # This is an HDU14 on a 6x6.
}


def check_details(part: Hardware) -> None:
    kind, errors = KINDS[part.kind].lower(), {}
    for name, label in DETAIL_NAMES.items():
        is_wanted, is_given = name in DETAILS[part.kind], bool(getattr(part, name))
        if is_wanted != is_given:
            errors[name] = [f"A {kind} needs its {label}." if is_wanted else f"A {kind} has no {label}."]
    if errors:
        raise BadInput(errors)


def notices(parts: Iterable[Hardware]) -> Iterator[Notice]:
    """The warnings that every method gives about the catalog parts that it uses."""
    for part in parts:
        if warning := caution(part):
            yield unusual_input_notice(f"“{part.name}”: {warning}")
        if part.confidence == "unconfirmed":
            message = (
                f"The capacity of “{part.name}” is unconfirmed. Check it against the manufacturer's data."
            )
            yield Notice("unconfirmed_capacity", message)


def caution(part: Hardware) -> str:
    if part.capacity <= (strongest := MAX_USUAL_CAPACITY[part.kind]):
        return ""
    return (
        f"{figure(part.capacity)} {part.capacity_unit} is more than common hardware of this kind allows "
        f"(up to {strongest:,}). Check that it is an allowable value, not an ultimate one."
    )
