import pytest

ROUTE = "/api/v1/buildings/"
LAB = {"name": "Sample Lab", "campus": "North", "caan": "0042"}


@pytest.mark.parametrize("caan", ["0042", "7775.1"])
def test_a_caan_is_text(owner, caan):
    owner.create("buildings", LAB | {"caan": caan})
    assert [row["caan"] for row in owner.api.get(ROUTE, {"search": caan}).json()["results"]] == [caan]


def test_campus_caan_and_structure_name_one_building(owner, rival):
    for other in (
        {},
        {"structure": "Block D"},
        {"campus": "South"},
        {"caan": "42"},
        {"caan": ""},
        {"caan": ""},
    ):
        owner.create("buildings", LAB | other)
    rival.create("buildings", LAB)
    assert list(owner.api.post(ROUTE, LAB | {"campus": "NORTH"}).json()) == ["caan"]


def test_the_form_reads_numbers_as_typed(owner):
    owner.pages.post(
        "/buildings/new/",
        LAB | {"status": "exempt", "area_sf": "105,000", "height_ft": "57'6\"", "year_built": "1993"},
    )
    [row] = owner.api.get(ROUTE).json()["results"]
    assert (row["area_sf"], row["height_ft"], row["year_built"], row["latitude"]) == (
        105_000,
        57.5,
        1993,
        None,
    )
    assert 'value="1993"' in owner.pages.get(f"/buildings/{row['id']}/edit/").text


@pytest.mark.parametrize(
    "change",
    [{"type_east_west": "C9"}, {"area_sf": -1}, {"year_built": 93}, {"height_ft": "NaN"}, {"site": "x"}],
)
def test_bad_input_is_named(owner, change):
    assert owner.api.post(ROUTE, LAB | change).json().keys() == change.keys()
