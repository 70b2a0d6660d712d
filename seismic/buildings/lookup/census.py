"""Finds the coordinates of an address with the US Census Bureau's geocoder."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings

from seismic.buildings.lookup.client import UnusableReply, fetch_json
from seismic.calc.coordinates import LATITUDE, LONGITUDE
from seismic.calc.inputs import BadInput

SERVICE = "Census geocoder"
# Matches closer than this, about 100 m, are the two sides or ends of one block.
SAME_PLACE_DEGREES = 0.001
MAX_ADDRESS_LENGTH = 100


@dataclass(frozen=True)
class Place:
    matched_address: str
    latitude: float
    longitude: float


class _AddressRefused(Exception):
    pass


def locate(address: str) -> Place:
    address = " ".join(address.split())
    if len(address) > MAX_ADDRESS_LENGTH:
        raise BadInput.at(
            "address",
            f"The Census geocoder takes addresses of up to {MAX_ADDRESS_LENGTH} characters, and this one has "
            f"{len(address)}. Shorten it to the street, city, state and ZIP code, or enter coordinates.",
        )
    query = {"address": address, "benchmark": "Public_AR_Current", "format": "json"}
    try:
        places, _ = fetch_json(
            SERVICE, f"{settings.GEOCODER_URL}/geocoder/locations/onelineaddress", query, _read
        )
    except _AddressRefused as refusal:
        raise BadInput.at("address", f"The Census geocoder refused the address: {refusal}.") from None
    if not places:
        message = "The Census geocoder has no match. Add the city and ZIP code, or enter coordinates."
        raise BadInput.at("address", message)
    first = places[0]
    spread = max(
        abs(place.latitude - first.latitude) + abs(place.longitude - first.longitude) for place in places
    )
    if spread > SAME_PLACE_DEGREES:
        names = "; ".join(place.matched_address for place in places[:4])
        raise BadInput.at("address", f"This address matches several places. Enter one of them: {names}.")
    return first


def _read(reply: Any) -> list[Place]:
    if errors := reply.get("errors"):
        cause = str(errors[0])[:200].rstrip(".")
        if cause.lower().startswith("address"):
            raise _AddressRefused(cause)
        raise UnusableReply(f"refused the request: {cause}.")
    return [
        Place(
            str(match["matchedAddress"])[:150],
            round(LATITUDE.read(match["coordinates"]["y"]), 6),
            round(LONGITUDE.read(match["coordinates"]["x"]), 6),
        )
        for match in reply["result"]["addressMatches"]
    ]
