"""Filters that print numbers. Loaded in every template."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django import template
from django.utils import formats, timezone

from seismic.calc import writing

register = template.Library()
register.filter("feet", writing.feet_and_inches)


@register.filter
def figure(value: float | Decimal | str, digits: int = 4) -> str:
    return value if isinstance(value, str) else writing.figure(float(value), digits)


@register.filter
def money(amount: Decimal) -> str:
    return f"${amount:,.2f}"


@register.filter
def stored(value: Any) -> str:
    """A stored value of any type, for the history."""
    if value is None or value == "":
        return "empty"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return formats.date_format(timezone.localtime(value), "M j, Y, g:i a")
    return writing.figure(value, 7) if isinstance(value, float) else str(value)
