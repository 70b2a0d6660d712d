"""Extra fields, which keep a spreadsheet's other columns as text."""

import re

from django.db.models import Func, QuerySet, TextField

from seismic.buildings.models import Building
from seismic.calc.inputs import BadInput

MAX_FIELDS = 200
MAX_NAME_LENGTH = 100
MAX_VALUE_LENGTH = 2000
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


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

    This reads every row, so the list page does not call it.
    """
    key = Func("extra", function="jsonb_object_keys", output_field=TextField())
    found = rows.order_by().annotate(key=key).values_list("key", flat=True).distinct()
    return sorted(found, key=lambda name: (name.casefold(), name))
