"""An address to coordinates, by the US Census Bureau's geocoder."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings

from seismic.buildings.lookup.fetching import Unusable, ask
from seismic.calc.coordinates import LATITUDE, LONGITUDE
from seismic.calc.inputs import BadInput

SERVICE = "Census geocoder"
# Matches closer than this, about 100 m, are the two sides or ends of one block.
SAME_PLACE_DEGREES = 0.001


@dataclass(frozen=True)
class Place:
    matched_address: str
    latitude: float
    longitude: float


def locate(address: str) -> Place:
    query = {"address": " ".join(address.split()), "benchmark": "Public_AR_Current", "format": "json"}
    places, _ = ask(SERVICE, f"{settings.GEOCODER_URL}/geocoder/locations/onelineaddress", query, _read)
    if not places:
        message = "The Census geocoder has no match. Add the city and ZIP code, or enter coordinates."
        raise BadInput.at("address", message)
    first = places[0]
    apart = max(
        abs(place.latitude - first.latitude) + abs(place.longitude - first.longitude) for place in places
    )
    if apart > SAME_PLACE_DEGREES:
        names = "; ".join(place.matched_address for place in places[:4])
        raise BadInput.at("address", f"It matches several places. Type one of them: {names}.")
    return first


def _read(reply: Any) -> list[Place]:
    if errors := reply.get("errors"):
        raise Unusable(f"refused the request: {str(errors[0])[:200]}")
    return [
        Place(
            str(match["matchedAddress"])[:150],
            round(LATITUDE.read(match["coordinates"]["y"]), 6),
            round(LONGITUDE.read(match["coordinates"]["x"]), 6),
        )
        for match in reply["result"]["addressMatches"]
    ]
