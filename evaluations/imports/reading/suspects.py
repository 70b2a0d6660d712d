"""Warns about rows and columns that can be read, but may not mean what they seem to."""

from itertools import pairwise

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table


def warn_of_suspect_rows(table: Table, findings: Findings) -> None:
    _warn_of_name_only_rows(table, findings)
    _warn_of_id_only_rows(table, findings)
    _warn_of_unfilled_campus(table, findings)


def _warn_of_name_only_rows(table: Table, findings: Findings) -> None:
    name_only = [number for number, values in table.rows if len(values) == 1 and "name" in values]
    if len(table.headings) > 2 and 2 * len(name_only) <= len(table.rows):
        for number in set(name_only) - findings.bad_rows:
            message = (
                "This row has a name and nothing else. "
                "If it is a heading rather than a building, delete the row."
            )
            findings.warn(number, table.heading("name"), message)


def _warn_of_id_only_rows(table: Table, findings: Findings) -> None:
    for number, values in table.rows if table.heading("name") else ():
        if (
            len(values) == 2
            and values.keys() == {"caan", "fallback_name"}
            and number not in findings.bad_rows
        ):
            message = "This row has an ID and nothing else. If it is not a building, delete the row."
            findings.warn(number, table.heading("caan"), message)


def _warn_of_unfilled_campus(table: Table, findings: Findings) -> None:
    if not (heading := table.heading("campus")):
        return
    campuses = [values.get("campus") for _, values in table.rows]
    is_ever_repeated = any(above and above == below for above, below in pairwise(campuses))
    if campuses and campuses[0] and not is_ever_repeated and 2 * campuses.count(None) >= len(campuses):
        message = (
            "The campus seems to be given only on the first row of each group. "
            "Fill it down, or the other rows will have no campus."
        )
        findings.warn(table.layout.heading_row, heading, message)
