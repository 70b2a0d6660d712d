"""Whose prices and hardware a public calculator uses: the caller's firm's, or else the starter set."""

from functools import cache

from django.http import HttpRequest
from rest_framework.request import Request

from retrofit.calc import starter
from retrofit.calc.pricing import Prices
from retrofit.methods import registry
from retrofit.pricebook.services import price_book
from seismic.accounts.access import memberships_of
from seismic.accounts.models import Membership
from seismic.buildings.models import HazardValues
from seismic.core.scope import scope

MAX_SITES = 50


def page_prices(request: HttpRequest) -> Prices:
    return _prices_of(next(iter(memberships_of(request)), None))


def sds_of_sites(request: HttpRequest) -> dict[float, str]:
    """The design accelerations recorded for the firm's sites, each with where it is from."""
    if not (memberships := memberships_of(request)):
        return {}
    with scope(memberships[0].organization_id):
        recorded = HazardValues.objects.filter(values__has_key="sds").select_related("site")
        newest = recorded.order_by("-created_at")[:MAX_SITES]
        return {each.values["sds"]: f"{each.site}, {each}" for each in newest if not each.is_out_of_date}


def api_prices(request: Request) -> Prices:
    return _prices_of(getattr(request.auth, "membership", None))


def api_hardware(request: Request) -> Prices:
    """The caller's hardware with starter rates, which saves reading the price book when nothing is priced."""
    if (membership := getattr(request.auth, "membership", None)) is None:
        return _public_prices()
    with scope(membership.organization_id):
        return starter.firm_prices().model_copy(update={"parts": price_book.current_parts()})


@cache
def _public_prices() -> Prices:
    prices = starter.prices()
    return prices.model_copy(update={"items": prices.items | registry.price_items()})


def _prices_of(membership: Membership | None) -> Prices:
    if membership is None:
        return _public_prices()
    with scope(membership.organization_id):
        return price_book.current_prices()
