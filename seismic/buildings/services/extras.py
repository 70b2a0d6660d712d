"""Extra fields, which keep a spreadsheet's other columns as text."""

import re
from typing import Any

from django.db.models import Case, DecimalField, Func, QuerySet, TextField, Value, When
from django.db.models.lookups import IRegex, IsNull

from seismic.buildings.models import Building
from seismic.calc.inputs import BadInput

PREFIX = "extra:"
MAX_FIELDS = 200
MAX_NAME_LENGTH = 100
MAX_VALUE_LENGTH = 2000
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
# Python and Postgres must both accept these patterns. Only text that matches one is cast to a number.
_DIGITS = r"(?:(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)"
_DOLLARS = r"(?:[-+−]?\$ ?|\$[-−])"
_PLAIN = rf"^(?:(?:{_DOLLARS}|[-+−])?{_DIGITS} ?%?|\$?\(\$?{_DIGITS}\))$"
_SCIENTIFIC = r"^-?[0-9](?:\.[0-9]+)?e[-+][0-9]{1,3}$"
# Without a dollar sign, the letter in 12m or 4B is more likely a unit or part of a room's name.
_SCALED = {
    scale: rf"^(?:{_DOLLARS}{_DIGITS} ?(?:{letters}|{word})|-?{_DIGITS} {word})$"
    for scale, letters, word in (
        (10**3, "k", "thousand"),
        (10**6, "mm?", "million"),
        (10**9, "bn?", "billion"),
    )
}
_ANY_NUMBER = "|".join([_PLAIN, _SCIENTIFIC, *_SCALED.values()])


def is_name(name: str) -> bool:
    return 0 < len(name) <= MAX_NAME_LENGTH and not _UNSTORABLE.search(name)


def is_in_use(name: str) -> bool:
    return Building.objects.filter(IsNull(text(name), False)).exists()


def is_number(value: str) -> bool:
    return bool(re.match(_ANY_NUMBER, value, re.IGNORECASE))


def text(name: str) -> Func:
    """Returns the SQL expression for a field's text, without the space around it."""
    # Django's own key lookup would treat a name such as 2019 as a list index.
    stored = Func("extra", Value(name), function="jsonb_extract_path_text", output_field=TextField())
    return Func(stored, Value(" \t\r\n\xa0"), function="btrim", output_field=TextField())


def number(name: str) -> Case:
    """Returns the SQL expression for a field's number, which is null where the field holds anything else."""
    written = text(name)
    signed = Func(written, Value("(−"), Value("--"), function="translate", output_field=TextField())
    digits = Func(
        signed, Value("[^-0-9.]"), Value(""), Value("g"), function="regexp_replace", output_field=TextField()
    )
    return Case(
        When(IRegex(written, _PLAIN), then=_numeric(digits)),
        When(IRegex(written, _SCIENTIFIC), then=_numeric(written)),
        *(
            When(IRegex(written, pattern), then=_numeric(digits) * scale)
            for scale, pattern in _SCALED.items()
        ),
        output_field=DecimalField(),
    )


def _numeric(digits: Any) -> Func:
    """Casts to a number with no limit on its digits, so that no stored text can overflow it."""
    return Func(digits, template="(%(expressions)s)::numeric", output_field=DecimalField())


def check(extra: object) -> None:
    if not isinstance(extra, dict):
        raise BadInput.at("extra", "Must be an object that maps field names to text.")
    if len(extra) > MAX_FIELDS:
        raise BadInput.at("extra", f"A building can have at most {MAX_FIELDS} extra fields.")
    for name, value in extra.items():
        if not name.strip() or len(name) > MAX_NAME_LENGTH:
            raise BadInput.at(
                "extra", f"An extra field's name must have from 1 to {MAX_NAME_LENGTH} characters."
            )
        if not isinstance(value, str) or len(value) > MAX_VALUE_LENGTH:
            raise BadInput.at("extra", f"“{name}” must be text of at most {MAX_VALUE_LENGTH:,} characters.")
        if _UNSTORABLE.search(name + value):
            raise BadInput.at("extra", "Null characters and lone surrogates are not allowed.")


def names(rows: QuerySet[Building]) -> list[str]:
    """Returns the names of the extra fields in use.

    This reads every row, so the list page calls it only when its filter panel is opened.
    """
    key = Func("extra", function="jsonb_object_keys", output_field=TextField())
    found = rows.order_by().annotate(key=key).values_list("key", flat=True).distinct()
    return sorted(found, key=lambda name: (name.casefold(), name))
