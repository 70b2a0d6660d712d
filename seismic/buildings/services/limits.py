"""Filter parameters that set a lowest or a highest number, such as `occupants_from` or `extra_to:NAME`."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.db.models import F, Q, Value
from django.db.models.lookups import GreaterThanOrEqual, LessThanOrEqual

from seismic.buildings.models.building import MONEY_FIELDS
from seismic.buildings.services import extras
from seismic.spreadsheets import amounts

LABELS = {
    "occupants": "occupants",
    "replacement_value": "replacement value",
    "retrofit_estimate": "retrofit estimate",
}
SIDES = ("from", "to")
MAX_DECIMAL_PLACES = 12


@dataclass(frozen=True)
class Limit:
    """An inclusive limit. `column` is the key of the list's column that holds the number."""

    column: str
    side: str

    @property
    def parameter(self) -> str:
        field, colon, name = self.column.partition(":")
        return f"{field}_{self.side}{colon}{name}"

    @property
    def label(self) -> str:
        return LABELS.get(self.column) or self.column.removeprefix(extras.PREFIX)

    def read(self, text: str) -> str:
        """Returns the number in plain digits, so that equal filters compare equal."""
        number = amounts.amount(text.removesuffix("%"), decimal_comma=False)
        return f"{round(number, MAX_DECIMAL_PLACES).normalize():f}"

    def condition(self, text: str) -> Q:
        number: Any = F(self.column) if self.column in LABELS else extras.number(self.label)
        compare = GreaterThanOrEqual if self.side == "from" else LessThanOrEqual
        return Q(compare(number, Value(Decimal(text))))

    def phrase(self, text: str) -> str:
        number = f"{'$' * (self.column in MONEY_FIELDS)}{Decimal(text):,f}"
        return f"{self.label} {number} or {'more' if self.side == 'from' else 'less'}"


LIMITS = {limit.parameter: limit for limit in (Limit(key, side) for key in LABELS for side in SIDES)}


def find(parameter: str) -> Limit | None:
    prefix, colon, name = parameter.partition(":")
    if colon and prefix in ("extra_from", "extra_to"):
        return Limit(extras.PREFIX + name, prefix.removeprefix("extra_"))
    return LIMITS.get(parameter)
