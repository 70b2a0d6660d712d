"""Names each new building whose row has no name, and says so."""

from collections.abc import Container

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import STAND_INS, Table

_WORDS = {"facility": "facility", "address": "address", "caan": "ID"}


def name_new_buildings(table: Table, matched: Container[int], findings: Findings) -> None:
    """A list of addresses gets one note. Other rows get a warning, since an ID may just be mistyped."""
    name_heading, is_noted = table.heading("name"), False
    for number, values in table.rows:
        if "fallback_name" not in values or "name" in values or number in matched:
            continue
        values["name"] = values["fallback_name"]
        key = next(key for key in STAND_INS if key in values)
        if name_heading or key == "caan":
            message = f"This new building has no name, so it is named by its {_WORDS[key]}."
            if number not in findings.bad_rows:
                findings.warn(number, name_heading or table.heading(key), message)
        elif not is_noted:
            is_noted = True
            message = f"No column is read as the name, so each new building is named by its {_WORDS[key]}."
            findings.note(table.layout.heading_row, table.heading(key), message)
