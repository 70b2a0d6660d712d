"""Reads coordinates, and checks that the USGS design maps cover them."""

from seismic.calc.inputs import BadInput
from seismic.calc.quantities import Number

LATITUDE = Number(-90, 90, "°")
LONGITUDE = Number(-180, 180, "°")

# Each box is south, north, west, east. They cover the 48 states, Alaska, the far Aleutians, Hawaii, Puerto
# Rico and the Virgin Islands, Guam and the Marianas, and American Samoa. They are generous, since the USGS
# service makes the final check.
_MAPPED = (
    (24, 50, -125.5, -65),
    (48, 72, -180, -125),
    (50, 56, 170, 180),
    (18, 23, -161, -154),
    (17, 19.5, -68, -64),
    (9, 23, 139, 151),
    (-15, -10, -172, -168),
)


def is_mapped(latitude: float, longitude: float) -> bool:
    return any(
        south <= latitude <= north and west <= longitude <= east for south, north, west, east in _MAPPED
    )


def read(latitude: object, longitude: object, *, may_be_off_the_maps: bool = False) -> tuple[float, float]:
    north, east = _degrees("latitude", latitude), _degrees("longitude", longitude)
    if is_mapped(north, east):
        return north, east
    if is_mapped(east, north):
        raise BadInput.at("latitude", "Latitude and longitude look swapped.")
    if abs(north) > LATITUDE.high:
        raise BadInput.at("latitude", "Enter decimal degrees, from -90 to 90.")
    if may_be_off_the_maps:
        return north, east
    if is_mapped(north, -east):
        raise BadInput.at("longitude", "Longitudes in the Americas are negative. Is a minus sign missing?")
    raise BadInput.at("latitude", "This point is off the USGS design maps, which cover the United States.")


def _degrees(name: str, value: object) -> float:
    if value is None:
        raise BadInput.at(name, "Give both latitude and longitude.")
    try:
        return LONGITUDE.read(value)
    except ValueError:
        limit = 90 if name == "latitude" else 180
        raise BadInput.at(name, f"Enter decimal degrees, from -{limit} to {limit}.") from None
