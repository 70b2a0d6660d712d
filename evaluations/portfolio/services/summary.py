"""The dashboard's figures, the same for page, API and PDF."""

from dataclasses import dataclass, field

from django.db.models import F, QuerySet
from django.http import QueryDict
from django.utils import timezone

from evaluations.portfolio.projection import Box
from evaluations.portfolio.services import costs, deadline, map_markers
from evaluations.portfolio.services.tallies import Census, Tally, add_lacks_filter
from evaluations.services import policy
from seismic.buildings.current_rating import FAILING
from seismic.buildings.models import Building
from seismic.buildings.models.building import RATINGS, STATUSES
from seismic.buildings.services import register

IN_USE = ("in_use",)


@dataclass(frozen=True)
class Level:
    rating: str | None
    word: str
    buildings: Tally
    in_use: Tally


@dataclass(frozen=True)
class Part:
    name: str
    buildings: Tally


@dataclass(frozen=True)
class Campus:
    name: str
    buildings: Tally
    owed: Tally
    unrated: Tally


@dataclass(frozen=True)
class Summary:
    """`owed`, `unrated`, `further_evaluation`, `cost` and `priorities` count only buildings in use."""

    description: str
    buildings: Tally
    in_use: Tally
    without_area: Tally
    without_coordinates: Tally
    owed: Tally
    unrated: Tally
    further_evaluation: Tally
    ratings: list[Level]
    not_in_use: list[Part]
    cost: costs.Cost
    campuses: list[Campus]
    priorities: list[Part]
    deadline: deadline.Deadline
    bounds: Box | None
    has_samples: bool
    rating_in_doubt: Tally = field(default_factory=lambda: Tally(0, 0, None))


def summarize(query: QueryDict) -> Summary:
    filters = register.with_known_names(register.read(query))
    buildings, rating_policy = register.filtered(query), policy.current()
    # Each census reads every row. Campuses have their own, since there may be thousands of them.
    fields = ("status", "rating", "cost_band", "priority", "further_evaluation", "is_sample")
    census = Census.take(
        buildings.annotate(rating_in_doubt=F("is_rating_in_doubt")), filters, "rating_in_doubt", *fields
    )
    in_use = census.where("status", IN_USE)
    bounds, no_coordinates = map_markers.extent(buildings)
    return Summary(
        description=register.describe(query),
        buildings=census.tally,
        in_use=in_use.tally,
        without_area=census.without_area().tally,
        without_coordinates=Census([no_coordinates], add_lacks_filter(filters, "coordinates")).tally,
        owed=_needing_retrofit(census).tally,
        unrated=_unrated(census).tally,
        further_evaluation=in_use.where("further_evaluation", [True]).tally,
        rating_in_doubt=census.where("rating_in_doubt", [True]).tally,
        ratings=[_level(census, rating) for rating in (*RATINGS, None)],
        not_in_use=_not_in_use(census),
        cost=costs.estimate_cost(_needing_retrofit(census), rating_policy),
        campuses=_campuses(Census.take(buildings, filters, "campus", "status", "rating")),
        priorities=_priorities(_needing_retrofit(census)),
        deadline=deadline.time_left(timezone.localdate(), rating_policy.deadline),
        bounds=bounds,
        has_samples=any(group["is_sample"] for group in census.groups),
    )


def needing_retrofit(buildings: QuerySet[Building]) -> QuerySet[Building]:
    return buildings.filter(status__in=IN_USE, rating__in=FAILING)


def _needing_retrofit(census: Census) -> Census:
    return census.where("status", IN_USE).where("rating", FAILING)


def _unrated(census: Census) -> Census:
    return census.where("status", IN_USE).where("rating", [None])


def _level(census: Census, rating: str | None) -> Level:
    part = census.where("rating", [rating])
    word = RATINGS[rating].removeprefix(rating).strip(" ()") if rating else "Unrated"
    return Level(rating, word, part.tally, part.where("status", IN_USE).tally)


def _not_in_use(census: Census) -> list[Part]:
    parts = census.by("status")
    return [
        Part(status, parts[status].tally) for status in STATUSES if status in parts and status not in IN_USE
    ]


def _campuses(census: Census) -> list[Campus]:
    """Returns a row for each campus, starting with those that have the most buildings to retrofit."""
    rows = [
        Campus(name, part.tally, _needing_retrofit(part).tally, _unrated(part).tally)
        for name, part in census.by("campus").items()
    ]
    rows.sort(key=lambda row: (-row.owed.count, -row.buildings.count, row.name))
    return rows if any(row.name for row in rows) else []


def _priorities(needs_retrofit: Census) -> list[Part]:
    parts = needs_retrofit.by("priority")
    names = sorted(parts, key=lambda name: (not name, name.lower(), name))
    return [Part(name, parts[name].tally) for name in names] if any(names) else []
