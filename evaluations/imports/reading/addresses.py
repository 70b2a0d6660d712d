"""Joins an address that comes in parts."""

from typing import Any

ADDRESS_PARTS = (
    "house_number",
    "house_number_suffix",
    "street_prefix",
    "street_name",
    "street_type",
    "street_suffix",
)


def join_parts(fields: dict[str, list[Any]]) -> list[str | None]:
    """Removes the parts from `fields`, and returns each row's address.

    Where no column is the street's name, the address column is taken for it.
    """
    if "street_name" not in fields and "address" in fields:
        fields["street_name"] = fields.pop("address")
    streets = fields.get("street_name", ())
    parts = [fields.pop(key) for key in ADDRESS_PARTS if key in fields]
    # An assessor's table has the house number 0 for a lot that has none.
    return [
        " ".join(part for part in row if part and part != "0") if street else None
        for street, row in zip(streets, zip(*parts, strict=True), strict=False)
    ]
