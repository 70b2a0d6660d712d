"""Loads what reading and planning need from the database, and remembers the user's column choices."""

from datetime import timedelta
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from evaluations.imports.models import Import, RememberedColumn
from evaluations.imports.planning.plan import Register
from evaluations.imports.reading.columns import Rules
from evaluations.imports.reading.fields import FIELDS
from evaluations.imports.reading.words import RatingDate
from evaluations.services import policy
from seismic.buildings import spelling
from seismic.buildings.current_rating import CHOICE_FIELDS, DERIVED_FIELDS, decide
from seismic.buildings.models import Building, Rating
from seismic.buildings.models.building import SET_BY_ISSUING
from seismic.buildings.services.ratings import by_building

COLUMNS = {field.name: field for field in Building._meta.concrete_fields}
FIELDS_FROM_FILE = [
    *(key for key in FIELDS if key in COLUMNS and key not in ("id", *DERIVED_FIELDS)),
    "extra",
]
WRITTEN_FIELDS = [*FIELDS_FROM_FILE, *DERIVED_FIELDS, "lapsed_priority"]
RATING_COLUMNS = ("level", "old_word", "year", "rated_on", "basis", *CHOICE_FIELDS)
UNIT_QUESTIONS = {"area_sf": "area_unit", "height_ft": "height_unit"}


def load(*, for_writing: bool) -> Register:
    buildings = Building.objects.order_by()
    if for_writing:
        buildings = buildings.select_for_update(no_key=True, of=("self",))
    rows = list(
        buildings.values("id", "has_issued_evaluation", "site__latitude", "site__longitude", *WRITTEN_FIELDS)
    )
    ratings = by_building(Rating.objects.filter(is_corrected=False))
    for building in rows:
        if len(building_ratings := ratings.get(building["id"], [])) > 1:
            current = decide(building_ratings).current
            building_ratings[:] = [
                *(each for each in building_ratings if each is current),
                *(each for each in building_ratings if each is not current),
            ]
    names = {name: policy.current().names(name) for name in spelling.POLICY_FIELDS}
    return Register(rows, ratings, SET_BY_ISSUING, names, timezone.now())


def rules() -> Rules:
    longest = {name: field.max_length for name, field in COLUMNS.items() if field.max_length}
    # Text in a type column that is not a type's code is stored as the construction, so it has that limit.
    type_lengths = dict.fromkeys(
        ("building_type", "type_north_south", "type_east_west"), longest["construction"]
    )
    current_policy = policy.current()
    # One day is added, because it is already tomorrow in some time zones.
    today = timezone.now().date() + timedelta(days=1)
    future_ratings = Rating.objects.filter(
        models.Q(rated_on__gt=today) | models.Q(year__gt=today.year)
    ).order_by()
    return Rules(
        longest=longest | type_lengths | {"rating_basis": Rating._meta.get_field("basis").max_length or 0},
        ranges={name: span for name, field in COLUMNS.items() if (span := _range(field))},
        names={name: current_policy.names(name) for name in spelling.POLICY_FIELDS},
        former_names={name: current_policy.former_names(name) for name in spelling.POLICY_FIELDS},
        remembered_units=dict(RememberedColumn.objects.exclude(unit="").values_list("heading", "unit")),
        today=today,
        stored_future_dates={
            RatingDate(year or 0, day) for year, day in future_ratings.values_list("year", "rated_on")
        },
    )


def remembered_targets() -> dict[str, str]:
    return dict(RememberedColumn.objects.values_list("heading", "target"))


def remember(job: Import) -> None:
    """Saves the targets and units that the user chose.

    Guesses are not saved, so that they can improve later.
    """
    for column in job.report["columns"]:
        unit = job.choices.get(UNIT_QUESTIONS.get(column["target"], "")) or ""
        remembered = RememberedColumn.objects.filter(heading=column["heading"])
        if unit or column["target"] != column["guess"]:
            values = {"target": column["target"]} | ({"unit": unit} if unit else {})
            if not remembered.update(**values):
                RememberedColumn.objects.create(heading=column["heading"], **values)
        elif column["heading"] in job.choices.get("mapping", ()):
            remembered.update(target=column["target"])


def _range(field: "models.Field[Any, Any]") -> tuple[float, float] | None:
    if not isinstance(field, models.IntegerField | models.FloatField | models.DecimalField):
        return None
    bounds = [check for check in field.validators if isinstance(check, MinValueValidator | MaxValueValidator)]
    # The field's own validators come before the database's integer limits, and take precedence.
    limits = {check.code: check.limit_value for check in reversed(bounds)}
    return (limits["min_value"], limits["max_value"]) if len(limits) == 2 else None
