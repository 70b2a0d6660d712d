"""Counts of buildings, each with the register filter that lists them.

One call narrows both the count and its filter, so the two cannot disagree.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Self
from urllib.parse import urlencode

from django.db.models import BooleanField, Count, ExpressionWrapper, Q, QuerySet, Sum
from django.urls import reverse

from seismic.buildings.models import Building
from seismic.buildings.services import register

# Servers and proxies refuse much longer URLs.
MAX_QUERY_LENGTH = 4000
BOOLEAN_FILTER_VALUES = {answer: text for text, answer in register.ANSWERS.items()}
Filters = Mapping[str, list[str]]


@dataclass(frozen=True)
class Tally:
    """`query` filters the register to exactly these buildings. It is None where no filter can."""

    count: int
    area_sf: int
    query: str | None

    @property
    def url(self) -> str:
        if self.query is None or not self.count:
            return ""
        return f"{reverse('buildings:buildings')}?{self.query}".removesuffix("?")


@dataclass(frozen=True)
class Census:
    """Building counts and areas, grouped by the database on fields named like the register's filters."""

    groups: list[Any]
    chosen: Filters | None

    @classmethod
    def take(cls, buildings: QuerySet[Building], chosen: Filters | None, *fields: str) -> Self:
        no_area = ExpressionWrapper(Q(area_sf=None), BooleanField())
        groups = buildings.order_by().values(*fields, no_area=no_area)
        return cls(list(groups.annotate(count=Count("*"), area=Sum("area_sf", default=0))), chosen)

    @property
    def tally(self) -> Tally:
        query = None if self.chosen is None else urlencode(self.chosen, doseq=True)
        return Tally(
            sum(group["count"] for group in self.groups),
            sum(group["area"] for group in self.groups),
            query if len(query or "") <= MAX_QUERY_LENGTH else None,
        )

    def where(self, field: str, values: Collection[Any]) -> "Census":
        groups = [group for group in self.groups if group[field] in values]
        return Census(groups, narrow_filter(self.chosen, field, values))

    def by(self, field: str) -> dict[Any, "Census"]:
        parts = defaultdict(list)
        for group in self.groups:
            parts[group[field]].append(group)
        return {
            value: Census(part, narrow_filter(self.chosen, field, [value])) for value, part in parts.items()
        }

    def without_area(self) -> "Census":
        return Census(
            [group for group in self.groups if group["no_area"]], add_lacks_filter(self.chosen, "area")
        )

    def without_cost(self) -> "Census":
        groups = [group for group in self.groups if group["no_area"] or not group["cost_band"]]
        return Census(groups, add_lacks_filter(self.chosen, "cost"))


def narrow_filter(chosen: Filters | None, field: str, values: Collection[Any]) -> Filters | None:
    """Returns the filter with `field` restricted to `values`, or None if no filter can express that."""
    filter_values = [_filter_value(field, value) for value in values]
    # No filter can select stored text that the register would read as a different value.
    is_misread = register.NONE in values or any(text != text.strip() for text in filter_values)
    if chosen is None or is_misread or len(filter_values) > register.MAX_VALUES:
        return None
    remaining = [text for text in filter_values if text in chosen.get(field, filter_values)]
    return {**chosen, field: remaining} if remaining else None


def add_lacks_filter(chosen: Filters | None, what: str) -> Filters | None:
    """Adds `lacks=what` to the filter. Its values are ORed, so two unrelated gaps at once give None."""
    if chosen is None:
        return None
    already = chosen.get("lacks", [what])
    if what in already or (what == "area" and "cost" in already):
        return {**chosen, "lacks": [what]}
    return chosen if what == "cost" and already == ["area"] else None


def _filter_value(field: str, value: Any) -> str:
    return (
        BOOLEAN_FILTER_VALUES[value]
        if field in ("further_evaluation", "rating_in_doubt")
        else value or register.NONE
    )
