"""Template tags and filters that format the dashboard's figures."""

from collections.abc import Sequence
from typing import Any

from django import template
from django.utils.html import format_html

from evaluations.portfolio.services.costs import Range
from evaluations.portfolio.services.map_markers import Marker
from evaluations.portfolio.services.summary import Level
from evaluations.portfolio.services.tallies import Tally
from seismic.buildings.current_rating import FAILING
from seismic.calc import formatting, plots

SCALES = ((10**12, " trillion"), (10**9, " billion"), (10**6, " million"), (1, ""))
# Each rating has a fill color and a text color. Color-blind readers can tell blue from orange, and among
# the failing ratings a worse one prints darker in grayscale.
RATING_COLORS = {
    "I": ("#2166ac", "#fff"),
    "II": ("#5ba3d0", "#1c2733"),
    "III": ("#92c5de", "#1c2733"),
    "IV": ("#cde4f0", "#1c2733"),
    "V": ("#f7b251", "#1c2733"),
    "VI": ("#c8401c", "#fff"),
    "VII": ("#5e0b1e", "#fff"),
    "none": ("#d5d8db", "#1c2733"),
}
NOT_IN_USE = ("#fff", "#55626f")

register = template.Library()


@register.simple_tag(takes_context=True)
def linked(context: Any, tally: Tally, text: str = "") -> str:
    """Renders a tally's count, or `text`, as a link to the list of its buildings."""
    text = text or f"{tally.count:,}"
    return (
        format_html('<a href="{}">{}</a>', tally.url, text)
        if tally.url and "is_print" not in context
        else text
    )


@register.filter
def area(tally: Tally) -> str:
    return "unknown" if tally.count and not tally.area_sf else f"{tally.area_sf:,}"


@register.filter
def dollars(cost: Range) -> str:
    """Formats a range to three significant digits, rounded outward so that it contains the exact range."""
    low = _abbreviated_dollars(cost.low, upward=False)
    if cost.is_open_ended and cost.low == cost.high:
        return f"{low} or more"
    return f"{low} to {_abbreviated_dollars(cost.high, upward=True)}{' or more' * cost.is_open_ended}"


@register.filter
def look(rating: str | None) -> str:
    """Returns the CSS classes of a rating's symbol. Shape and numeral identify it without color."""
    return f"rating-{rating or 'none'} {'square' if rating in FAILING else 'round'}"


@register.simple_tag
def rating_inks() -> list[tuple[str, tuple[str, str]]]:
    return list(RATING_COLORS.items())


@register.filter
def inks(marker: Marker) -> tuple[str, str]:
    return RATING_COLORS[marker.rating or "none"] if marker.is_in_use else NOT_IN_USE


@register.filter
def with_bars(levels: Sequence[Level]) -> list[tuple[Level, float, float]]:
    counts = [level.buildings.count for level in levels]
    areas = [level.buildings.area_sf for level in levels]
    lengths = (plots.bars(*values) if any(values) else values for values in (counts, areas))
    return list(zip(levels, *lengths, strict=True))


def _abbreviated_dollars(amount: int, *, upward: bool) -> str:
    step = 10 ** max(len(str(amount)) - 3, 0)
    rounded = (-(-amount // step) if upward else amount // step) * step
    scale, word = next(each for each in SCALES if max(rounded, 1) >= each[0])
    return f"${formatting.figure(rounded / scale, 3)}{word}"
