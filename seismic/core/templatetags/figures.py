"""Filters that format numbers and text. They are loaded in every template."""

import re
from datetime import datetime
from decimal import Decimal
from itertools import groupby
from typing import Any

from django import template
from django.utils import formats, timezone
from django.utils.html import escape
from django.utils.safestring import SafeString

from seismic.calc import formatting

_SYMBOLS = "SDS|SD1|SMS|SM1|SXS|SX1|Ss|S1|Sa|Fa|Fv|Cs|Ct|Cu|Ie|Ta|TL|Ts|hn|[whF][ix]|[wF]px|Rw|Av|Ms|Vj|Aw"
# S1 is also a building type. It gets no subscript after "Type" or at the start of a list.
_NOT_A_TYPE = r"(?<!Type )(?!^S1, )"
_SUBSCRIPTED = re.compile(rf"(?<![A-Za-z0-9]){_NOT_A_TYPE}(?=(?:{_SYMBOLS})\b)(\w)(\w+)")
_POWER = re.compile(r"\^(?:\(([\d/]+)\)|(\d+(?:\.\d+)?|\w))")
# The last three marks are the bullets of Word's symbol fonts.
_BULLET = re.compile(r"^[-*•·▪\uf09f\uf0a7\uf0b7]\s+")

register = template.Library()
register.filter("feet", formatting.feet_and_inches)
register.filter("file_size", formatting.file_size)
register.filter("money", formatting.money)
register.filter("short_money", formatting.short_money)


@register.filter
def figure(value: float | Decimal | str | None, digits: int = 4) -> str:
    return value or "" if isinstance(value, str | None) else formatting.figure(float(value), digits)


@register.filter
def typeset(formula: str) -> SafeString:
    """Marks up a step's plain formula with subscripts and superscripts."""
    lowered = _SUBSCRIPTED.sub(r"\1<sub>\2</sub>", escape(formula))
    return SafeString(_POWER.sub(lambda power: f"<sup>{power[1] or power[2]}</sup>", lowered))


@register.filter
def stored(value: Any) -> str:
    """Formats a stored value of any type for the history page."""
    if value is None or value == "":
        return "empty"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return formats.date_format(timezone.localtime(value), "M j, Y, g:i a")
    if isinstance(value, Decimal):
        return f"{value:,}"
    return formatting.figure(value, 9) if isinstance(value, float) else str(value)


@register.filter
def passages(text: str) -> list[tuple[bool, list[str]]]:
    """Groups consecutive lines into bullet lists and paragraphs, as pairs of (is a list, lines)."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    runs = groupby(lines, key=lambda line: bool(_BULLET.match(line)))
    return [(is_list, [_BULLET.sub("", line) for line in run]) for is_list, run in runs]
