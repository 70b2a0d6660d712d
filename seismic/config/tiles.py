"""The map's background tiles. There are none unless the installation names a server."""

import re
from dataclasses import dataclass

from django.core.exceptions import ImproperlyConfigured

from seismic.config import environment as env

_TILE_URL = re.compile(r"(https?://(?:\{s\}\.)?[a-z0-9.-]+(?::\d+)?)/\S*", re.IGNORECASE)
_PLACEHOLDERS = re.compile(r"\{(.*?)\}")


@dataclass(frozen=True)
class Tiles:
    url: str
    origin: str
    attribution: str
    attribution_url: str


def from_environment() -> Tiles | None:
    if not (url := env.text("SHEARWORKS_TILE_URL")):
        return None
    address = _TILE_URL.fullmatch(url)
    if not address or set(_PLACEHOLDERS.findall(url)) - {"s", "r"} not in ({"z", "x", "y"}, {"z", "x", "-y"}):
        raise ImproperlyConfigured("SHEARWORKS_TILE_URL must be like https://HOST/{z}/{x}/{y}.png.")
    return Tiles(
        url,
        address[1].replace("{s}", "*"),
        env.text("SHEARWORKS_TILE_ATTRIBUTION"),
        env.base_url("SHEARWORKS_TILE_ATTRIBUTION_URL", ""),
    )
