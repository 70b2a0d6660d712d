"""Records a site's hazard values, whether looked up or entered by hand."""

from collections.abc import Iterable
from typing import Any

from django.utils import timezone

from seismic.buildings.lookup import hazard
from seismic.buildings.lookup.hazard import LevelValues
from seismic.buildings.models import HazardValues, Site
from seismic.buildings.services import sites
from seismic.calc.hazard_levels import TypedHazard
from seismic.calc.results import Notice
from seismic.core import editing


def look_up(site: Site, standard: str, site_class: str, risk_category: str, seen: editing.Seen) -> Site:
    return look_up_with_warnings(site, standard, site_class, risk_category, seen)[0]


def look_up_with_warnings(
    site: Site, standard: str, site_class: str, risk_category: str, seen: editing.Seen
) -> tuple[Site, list[Notice]]:
    """Records the USGS values. A level that the USGS leaves out gets a warning, and keeps its old values."""
    editing.check_version(site, seen)
    if site.latitude is None:
        site = sites.locate(site, seen)
    place = hazard.place_of("", site.latitude, site.longitude)
    found = hazard.look_up(standard, place, site_class or site.site_class, risk_category)
    return _record(site, found, [site.etag]), hazard.missing_level_warnings(standard, found)


def enter(site: Site, level: str, typed: TypedHazard, seen: editing.Seen) -> Site:
    """Replaces a level's values with those entered, and records the source that was entered for them.

    A USGS value that is submitted unchanged, alongside one that was edited, keeps the USGS as its source.
    """
    given = typed.values_for(level)
    found = hazard.with_computed_values(level, typed.site_class, "", given, typed.source, timezone.now())
    if (before := site.hazard(level)) and before.site_class == typed.site_class:
        unchanged = [name for name, value in given.items() if before.values.get(name) == value]
        looked_up = [name for name in unchanged if before.origins[name]["source"] == hazard.USGS]
        # If every value kept the USGS as its source, the source that was entered would be lost.
        keep_origin = looked_up if len(looked_up) < len(given) else []
        keep_origin += [name for name in unchanged if before.origins[name]["source"] == typed.source]
        found.origins.update({name: before.origins[name] for name in keep_origin})
    return _record(site, [found], seen)


def delete_values(site: Site, level: str, seen: editing.Seen) -> Site:
    with editing.locked(site, seen) as current:
        if current.hazards.filter(level=level).delete()[0]:
            editing.save_next_version(current)
    return current


def form_initial(values: HazardValues) -> dict[str, Any]:
    """Returns the form's initial values.

    Those computed from Ss and S1 are left out, so that they are computed again on saving.
    """
    names = ["ss", "s1", "tl_s"]
    if not values.follows_the_tables:
        names += ["sds", "sd1", "sxs", "sx1", "spectrum"]
    initial = {name: values.values[name] for name in names if name in values.values}
    sources = dict.fromkeys(values.origins[name]["source"] for name in initial)
    entered_sources = [source for source in sources if source not in (hazard.USGS, hazard.COMPUTED)]
    return initial | {"site_class": values.site_class, "source": "; ".join(entered_sources)}


def _record(site: Site, found: Iterable[LevelValues], seen: editing.Seen) -> Site:
    with editing.locked(site, seen) as current:
        for each in found:
            fields = {
                name: getattr(each, name) for name in ("site_class", "risk_category", "values", "origins")
            }
            fields["site_as_recorded"] = current.where
            HazardValues.objects.update_or_create(site=current, level=each.level, defaults=fields)
        editing.save_next_version(current)
    return current
