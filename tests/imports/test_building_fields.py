"""Every field of a building survives an export and an import, or is exempt for a stated reason.

A new field fails here until it is in `EXEMPT`, or has a value in `VALUES`, a heading in the export's
`HEADINGS` and an entry in the import's `fields.toml`.
"""

from datetime import date
from decimal import Decimal

import pytest

from seismic.buildings.models import Building
from tests.support.importing import imported

# No two values are equal, so that a column which is read into the wrong field is noticed.
VALUES = {
    "name": "Peñasco Hall",
    "campus": "North",
    "caan": "0042",
    "auxiliary_caan": "0042.10",
    "structure": "Block C",
    "status": "vacated",
    "address": "1 College Avenue, Suite 2",
    "latitude": 37.871234,
    "longitude": -122.258765,
    "area_sf": 48_250,
    "stories_above": 4,
    "stories_below": 2,
    "height_ft": 52.75,
    "year_built": 1964,
    "original_code": "1961 UBC",
    "partial_retrofit_code": "1988 UBC",
    "full_retrofit_code": "2001 CBC",
    "risk_category": "III",
    "type_north_south": "C2",
    "type_east_west": "S2a",
    "construction": "Board-formed concrete",
    "priority": "Priority B",
    "cost_band": "High",
    "further_evaluation": True,
    "facility": "Sample Middle School",
    "use": "Library",
    "occupants": 1060,
    "replacement_value": Decimal("31250000.55"),
    "retrofit_estimate": Decimal("4200000.00"),
    "extra": {"Roof": "Tile", "Keys": "007"},
    "rating": "V",
    "rated_on": date(2019, 6, 28),
}
EXEMPT = {
    "id": "It is exported to match a row to its building. A new building gets a new id.",
    "organization": "A building belongs to the organization that imports it.",
    "created_at": "It records when the row was written.",
    "updated_at": "It records when the row was last changed.",
    "version": "It counts the row's edits.",
    "site": "A site is a record of its own. A building without coordinates is exported with its site's.",
    "current_rating_id": "It is derived from the building's ratings.",
    "is_rating_in_doubt": "It is derived from the building's ratings, and a file holds only the current one.",
    "lapsed_priority": "It is kept to restore a priority when a rating is removed, and no user edits it.",
    "has_issued_evaluation": "Only issuing an evaluation sets it, and a file holds no evaluations.",
    "is_sample": "It marks the sample data that the product creates. An imported building is the user's own.",
}
each_format = pytest.mark.parametrize("file_format", ["csv", "xlsx"])


@pytest.fixture
def export(owner, file_format):
    """The exported file of a register with one building, which has all of `VALUES`."""
    editable = dict(VALUES)
    rating = {"level": editable.pop("rating"), "rated_on": editable.pop("rated_on")}
    building = owner.create("buildings", editable)
    owner.create("ratings", {"building": building["id"], **rating})
    assert stored_values(owner) == VALUES
    return owner.api.get(f"/api/v1/buildings/export.{file_format}").getvalue()


def stored_values(person):
    with person.acting():
        return Building.objects.values(*VALUES).get()


def test_each_field_has_a_value_here_or_is_exempt():
    fields = [*Building._meta.concrete_fields, *Building._meta.many_to_many]
    assert sorted([*VALUES, *EXEMPT]) == sorted(field.name for field in fields)


def test_the_values_would_show_a_lost_or_misplaced_column():
    defaults = Building()
    assert [name for name, value in VALUES.items() if value == getattr(defaults, name)] == []
    # A yes-or-no field has only one value besides its default, so several of them may share it.
    texts = [str(value) for value in VALUES.values() if not isinstance(value, bool)]
    assert len(set(texts)) == len(texts)


@each_format
def test_each_field_is_imported_into_an_empty_register(export, rival):
    assert imported(rival, export).counts == (1, 0, 0, 0)
    assert stored_values(rival) == VALUES


@each_format
def test_each_field_is_imported_into_a_building_that_has_only_its_name(export, rival):
    """An import updates buildings through different code than it creates them."""
    rival.create("buildings", {"name": VALUES["name"]})
    assert imported(rival, export).counts == (0, 1, 0, 0)
    assert stored_values(rival) == VALUES
