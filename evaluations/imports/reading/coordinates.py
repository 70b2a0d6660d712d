"""Validates each row's latitude and longitude."""

from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values
from seismic.calc.coordinates import LATITUDE, is_mapped
from seismic.spreadsheets import cells

LEFT_OUT = "The row is imported without coordinates, and what it gives is kept as an extra field."


def check(table: Table, findings: Findings) -> None:
    heading = table.heading("latitude", "longitude", "coordinates")
    are_whole_degrees, outliers = [], []
    for number, values in table.rows if heading else ():
        latitude, longitude = values.pop("latitude", None), values.pop("longitude", None)
        if latitude is None or longitude is None:
            if (latitude, longitude) != (None, None) and number not in findings.bad_rows:
                missing = table.heading("latitude" if latitude is None else "longitude") or heading
                _keep_as_extra_fields(values, latitude, longitude, table)
                if missing not in findings.kept_cells.get(number, ()):
                    findings.warn(
                        number, missing, f"Give both latitude and longitude, or neither. {LEFT_OUT}"
                    )
        elif latitude == longitude == 0:
            findings.note(number, heading, "The coordinates 0, 0 are treated as unknown.")
        else:
            if not is_mapped(latitude, longitude):
                problem_count = len(findings.problems)
                latitude, longitude = _check_unmapped(number, latitude, longitude, table, findings)
                if abs(latitude) > LATITUDE.high or abs(longitude) > 180:
                    _keep_as_extra_fields(values, latitude, longitude, table)
                    continue
                if problem_count == len(findings.problems) and not is_mapped(latitude, longitude):
                    outliers.append((number, latitude, longitude))
            values["latitude"], values["longitude"] = latitude, longitude
            are_whole_degrees.append(latitude % 1 == longitude % 1 == 0)
    for number, latitude, longitude in outliers if 2 * len(outliers) < len(are_whole_degrees) else ():
        findings.warn(
            number, heading, f"{latitude:g}, {longitude:g} is outside the United States, unlike most rows."
        )
    if count := sum(are_whole_degrees):
        message = (
            f"The coordinates in {count:,} of the rows are rounded to whole degrees, so they may be "
            "off by 40 miles."
        )
        findings.warn(table.layout.heading_row, heading, message)


def _keep_as_extra_fields(
    values: Values, latitude: float | None, longitude: float | None, table: Table
) -> None:
    kept: dict[str, str] = {}
    for key, degrees in (("latitude", latitude), ("longitude", longitude)):
        if degrees is not None:
            heading, text = table.heading(key, "coordinates"), cells.text(degrees)
            kept[heading] = f"{kept[heading]}, {text}" if heading in kept else text
    values["extra"] = values.get("extra", {}) | kept


def _check_unmapped(
    number: int, latitude: float, longitude: float, table: Table, findings: Findings
) -> tuple[float, float]:
    """Reports the likely mistake in coordinates outside the USGS maps, or swaps them if so chosen."""
    heading = table.heading("latitude", "coordinates")
    if is_mapped(longitude, latitude) or abs(longitude) <= LATITUDE.high < abs(latitude) <= 180:
        answer = findings.ask("exchanged_coordinates")
        if answer == "exchange":
            return longitude, latitude
        if answer is None:
            findings.error(
                number, heading, f"Latitude {latitude:g} and longitude {longitude:g} look exchanged."
            )
            return latitude, longitude
    if abs(latitude) > LATITUDE.high:
        findings.warn(number, heading, f"{latitude:g} is not a latitude, which is from -90 to 90. {LEFT_OUT}")
    elif abs(longitude) > 180:
        findings.warn(
            number, table.heading("longitude", "coordinates"), f"{longitude:g} is not a longitude. {LEFT_OUT}"
        )
    elif longitude > 0 and is_mapped(latitude, -longitude):
        findings.warn(
            number,
            table.heading("longitude", "coordinates"),
            f"{longitude:g} is in Asia. Is a minus sign missing?",
        )
    return latitude, longitude
