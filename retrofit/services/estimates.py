"""Creating, changing and finding estimates."""

import re
from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet

from retrofit.calc import pricing, takeoff
from retrofit.models import Estimate, EstimateCounter
from retrofit.services import price_book
from seismic.core import editing
from seismic.core.searching import matching
from seismic.documents import services as documents

DESIGN_FIELDS = {"house", "cripple_height_in", "slope", "foundation", "prices"}
SEARCHED_FIELDS = ("customer_name", "address", "customer_email", "customer_phone")
delete = documents.delete_with_documents


@transaction.atomic
def create(values: Mapping[str, Any]) -> Estimate:
    estimate = Estimate(prices=_todays_prices(), number=_next_number(), **values)
    _design_and_price(estimate)
    estimate.save()
    return estimate


def update(estimate: Estimate, changes: Mapping[str, Any], seen: editing.Seen) -> Estimate:
    """The estimate keeps the prices that it was made with until it is repriced."""
    with editing.locked(estimate, seen) as current:
        changed = editing.assign(current, changes)
        if "customer_name" in changed:
            # It is someone's real work now, and must outlast the removal of samples.
            current.is_sample = False
        if changed & DESIGN_FIELDS:
            _design_and_price(current)
        if changed:
            editing.save_next_version(current)
    return current


def reprice(estimate: Estimate, seen: editing.Seen) -> Estimate:
    return update(estimate, {"prices": _todays_prices()}, seen)


def lines_at_todays_prices(estimate: Estimate) -> list[pricing.Line]:
    return _lines(estimate, price_book.current_prices())


def search(text: str) -> QuerySet[Estimate]:
    """Every word must be in the customer's details or the address, or be the estimate's number."""
    return matching(Estimate.objects.all(), text, SEARCHED_FIELDS, _as_number)


def _as_number(word: str) -> Q:
    """The estimate's own number, or a phone number however it is punctuated."""
    matches = Q()
    if number := re.fullmatch(r"(?:e-?)?(\d{1,9})", word, re.IGNORECASE | re.ASCII):
        matches |= Q(number=int(number[1]))
    if re.fullmatch(r"[0-9().+-]{7,20}", word) and (digits := re.findall("[0-9]", word)):
        matches |= Q(customer_phone__regex="[^0-9]*".join(digits))
    return matches


def _todays_prices() -> dict[str, Any]:
    return price_book.current_prices().model_dump(mode="json")


def _next_number() -> int:
    counter, _ = EstimateCounter.objects.select_for_update().get_or_create()
    counter.last_number += 1
    counter.save()
    return counter.last_number


def _design_and_price(estimate: Estimate) -> None:
    estimate.result = takeoff.design(estimate.house_inputs, estimate.conditions).model_dump(mode="json")
    lines = _lines(estimate, pricing.Prices.model_validate(estimate.prices))
    estimate.lines = [line.model_dump(mode="json") for line in lines]
    estimate.total = pricing.add_up(lines).total


def _lines(estimate: Estimate, prices: pricing.Prices) -> list[pricing.Line]:
    return pricing.price(
        takeoff.quantities(estimate.house_inputs, estimate.conditions, estimate.design), prices
    )
