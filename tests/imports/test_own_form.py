from tests.support.cast import Person
from tests.support.documents import render_here
from tests.support.evaluating import Evaluating
from tests.support.importing import imported, register


def test_a_form_that_we_issued_gives_its_buildings_values_to_another_organization(owner):
    values = {
        "name": "Sample Lab",
        "caan": "0042",
        "address": "12 Sample Road",
        "area_sf": 31500,
        "stories_above": 4,
        "year_built": 1972,
        "type_north_south": "C2",
        "type_east_west": "C2",
        "latitude": 36.9912,
        "longitude": -122.0583,
    }
    work = Evaluating.start(owner, owner.create("buildings", values | {"facility": "Sample School"})["id"])
    rated = {"rating": "V", "priority": "Priority B", "cost_band": "High", "further_evaluation": True}
    work.issue(**rated)
    form = owner.api.post(f"{work.route}documents/", {"kind": "rating-form"}).json()
    render_here(form["id"])
    pdf = owner.api.get(f"/api/v1/documents/{form['id']}/file/").getvalue()

    other = Person.founding("Sample Campus", "other@example.com")
    imported(other, pdf, name="form.pdf")
    expected = values | rated | {"rated_on": work.building["rated_on"]}
    assert {key: register(other)[0][key] for key in expected} == expected
