"""Exports the register as CSV, XLSX or GeoJSON.

The file is written to disk before the response starts, while the organization's scope is still active.
"""

import json
import tempfile
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from itertools import chain
from typing import Any, BinaryIO

from django.contrib.postgres.expressions import ArraySubquery
from django.db import transaction
from django.db.models import OuterRef, QuerySet
from django.db.models.functions import Coalesce, JSONObject
from django.http import FileResponse, QueryDict
from django.utils import timezone

from seismic.buildings import current_rating
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.rating import OLD_WORDS
from seismic.buildings.services import columns, extras, register
from seismic.calc.inputs import BadInput
from seismic.spreadsheets import writing

# The import must recognize each heading, in its `fields.toml`, so that an export can be imported again.
HEADINGS = (
    *("id", "campus", "caan", "auxiliary_caan", "structure", "name", "status"),
    *("address", "latitude", "longitude", "area_sf", "height_ft", "stories_above", "stories_below"),
    *("year_built", "risk_category", "type_north_south", "type_east_west", "construction"),
    *("original_code", "partial_retrofit_code", "full_retrofit_code"),
    *("rating", "rating_date", "rating_basis", "priority", "cost_band", "further_evaluation"),
    *("facility", "use", "occupants", "replacement_value", "retrofit_estimate"),
)
BATCH = 1000
_DATES = ("rated_on", *current_rating.CHOICE_FIELDS)
_DERIVED = {"latitude", "longitude", "rating", "rating_date", "rating_basis"}


def download(query: QueryDict, kind: str) -> FileResponse:
    rows = columns.ordered(register.filtered(query), query)
    write, content_type = KINDS[kind]
    target = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    # `iterator()` fetches in batches only inside a transaction.
    with transaction.atomic():
        write(rows, target)
    target.seek(0)
    filename = f"buildings-{timezone.localdate()}.{kind}"
    return FileResponse(target, as_attachment=True, filename=filename, content_type=content_type)


def _records(rows: QuerySet[Building]) -> Iterator[dict[str, Any]]:
    columns_read = JSONObject(**{name: name for name in (*current_rating.RATING_FIELDS, "basis")})
    ratings = Rating.objects.filter(building=OuterRef("pk")).order_by().values(json=columns_read)
    found = rows.values(
        *(name for name in HEADINGS if name not in _DERIVED),
        "extra",
        north=Coalesce("latitude", "site__latitude"),
        east=Coalesce("longitude", "site__longitude"),
        all_ratings=ArraySubquery(ratings),
    )
    for row in found.iterator(BATCH):
        rating = _current_rating(row["all_ratings"])
        values = row | {
            "id": str(row["id"]),
            "latitude": row["north"],
            "longitude": row["east"],
            "rating": rating.get("level") or OLD_WORDS.get(rating.get("old_word", ""), ""),
            "rating_date": str(rating.get("rated_on") or rating.get("year") or ""),
            "rating_basis": rating.get("basis", ""),
        }
        yield {name: values[name] for name in (*HEADINGS, "extra")}


def _current_rating(ratings: list[dict[str, Any]]) -> current_rating.Row:
    for rating in ratings:
        rating |= {name: date.fromisoformat(rating[name]) for name in _DATES if rating[name]}
    return current_rating.decide(ratings).current or {}


def _table(rows: QuerySet[Building]) -> tuple[list[str], Iterator[Sequence[Any]]]:
    names = extras.names(rows)

    def cells(record: dict[str, Any]) -> list[Any]:
        extra = record.pop("extra")
        record["further_evaluation"] = columns.YES_NO[record["further_evaluation"]]
        return [*record.values(), *map(extra.get, names)]

    return [*HEADINGS, *(f"extra: {name}" for name in names)], map(cells, _records(rows))


def _write_csv(rows: QuerySet[Building], target: BinaryIO) -> None:
    headings, lines = _table(rows)
    target.writelines(writing.stream_csv(chain([headings], lines)))


def _write_xlsx(rows: QuerySet[Building], target: BinaryIO) -> None:
    headings, lines = _table(rows)
    try:
        exact = ([_preserve_precision(cell) for cell in line] for line in lines)
        writing.write_xlsx(headings, exact, target, sheet_name="Buildings")
    except ValueError as error:
        raise BadInput.at("format", f"{error} Download CSV instead.") from None


def _preserve_precision(cell: object) -> object:
    """Returns a float that needs 17 digits as text, because a workbook's numbers are written with 16."""
    return repr(cell) if isinstance(cell, float) and float(f"{cell:.16g}") != cell else cell


def _write_geojson(rows: QuerySet[Building], target: BinaryIO) -> None:
    """Writes a building without coordinates as a feature with no geometry, so that none is left out."""
    target.write(b'{"type": "FeatureCollection", "features": [')
    for index, record in enumerate(_records(rows)):
        point = [record.pop("longitude"), record.pop("latitude")]
        feature = {
            "type": "Feature",
            "id": record["id"],
            "geometry": None if None in point else {"type": "Point", "coordinates": point},
            "properties": {name: None if value == "" else value for name, value in record.items()},
        }
        target.write((",\n" if index else "\n").encode() + json.dumps(feature, default=str).encode())
    target.write(b"\n]}\n")


KINDS: dict[str, tuple[Callable[[QuerySet[Building], BinaryIO], None], str]] = {
    "csv": (_write_csv, writing.CONTENT_TYPE),
    "xlsx": (_write_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "geojson": (_write_geojson, "application/geo+json"),
}
