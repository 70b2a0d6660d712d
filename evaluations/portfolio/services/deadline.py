"""Time left to the policy's deadline."""

import calendar
from dataclasses import dataclass
from datetime import date

from django.template.defaultfilters import pluralize


@dataclass(frozen=True)
class Deadline:
    on: date
    days_left: int
    words: str


def time_left(today: date, deadline: date) -> Deadline:
    days = (deadline - today).days
    span = _span(*sorted((today, deadline)))
    return Deadline(deadline, days, span if days > 0 else f"Passed {span} ago" if days else "Due today")


def _span(start: date, end: date) -> str:
    """Formats whole years and months, never rounded up, or days if the span is under two months."""
    is_last_of_month = end.day == calendar.monthrange(end.year, end.month)[1]
    is_short = end.day < start.day and not is_last_of_month
    months = 12 * (end.year - start.year) + end.month - start.month - is_short
    parts = {"day": (end - start).days} if months < 2 else {"year": months // 12, "month": months % 12}
    return " ".join(f"{count} {unit}{pluralize(count)}" for unit, count in parts.items() if count)
