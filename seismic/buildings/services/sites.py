"""Creates and edits sites, and finds their coordinates."""

from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from seismic.buildings.lookup import census
from seismic.buildings.models import HazardValues, Site
from seismic.calc import coordinates
from seismic.calc.inputs import BadInput
from seismic.core import editing, history
from seismic.core.database.searching import filter_by_words

ENTERED_BY_HAND = "Entered by hand"
delete = editing.delete


def search(text: str) -> QuerySet[Site]:
    return filter_by_words(Site.objects.prefetch_related("hazards"), text, ("name", "address"))


def create(values: Mapping[str, Any], source: str = ENTERED_BY_HAND) -> Site:
    site = Site()
    _apply(site, values, source)
    site.save()
    return site


def update(site: Site, changes: Mapping[str, Any], seen: editing.Seen, source: str = ENTERED_BY_HAND) -> Site:
    with editing.locked(site, seen) as current:
        if _apply(current, changes, source):
            editing.save_next_version(current)
    return current


def locate(site: Site, seen: editing.Seen) -> Site:
    """Sets the coordinates from the address. Fails as stale if the site is edited while the geocoder runs."""
    editing.check_version(site, seen)
    if not site.address:
        raise BadInput.at("address", "Give the site an address or coordinates first.")
    place = census.locate(site.address)
    point = {"latitude": place.latitude, "longitude": place.longitude}
    return update(site, point, [site.etag], f"{census.SERVICE}: {place.matched_address}")


def history_of(site: Site) -> list[history.Entry]:
    return history.entries((Site, {"pgh_obj_id": site.pk}), (HazardValues, {"site_id": site.pk}))


def _apply(site: Site, changes: Mapping[str, Any], source: str) -> set[str]:
    changed = editing.assign(site, changes)
    has_point = site.latitude is not None or site.longitude is not None
    if has_point:
        coordinates.read(site.latitude, site.longitude, may_be_off_the_maps=site.is_abroad)
    if changed & {"latitude", "longitude"}:
        site.coordinates_source, site.located_at = (source, timezone.now()) if has_point else ("", None)
    elif "address" in changed and site.coordinates_source.startswith(census.SERVICE):
        # The coordinates were looked up for the old address.
        site.latitude = site.longitude = site.located_at = None
        site.coordinates_source = ""
    if "name" in changed and "is_sample" not in changes:
        site.is_sample = False
    return changed
