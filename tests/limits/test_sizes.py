"""The sizes in docs/operating/limits.md that no test of their own feature reaches."""

import io
import json
from uuid import UUID
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.sample_analysis import LAB_BLOCK_C
from seismic.spreadsheets import workbook_process
from seismic.spreadsheets.reading import Unreadable, check
from tests.support.cast import ESTIMATE
from tests.support.evaluating import Evaluating
from tests.support.importing import Importing, workbook

LEVEL = {"height_ft": 10, "weight_kip": 100}
PANEL = {"length_ft": 4, "height_ft": 4}
FRAME = {"direction": "NS", "story": 1, "columns": 2, "frames": 1}
BRACE = {"direction": "NS", "story": 1, "braces": 2, "length_ft": 20, "span_ft": 10, "area_in2": 5}
TIER1_ROWS = {
    "walls": LAB_BLOCK_C["walls"][0],
    "wall_steel": LAB_BLOCK_C["wall_steel"][0],
    "anchors": {"wall_weight_psf": 50, "area_sf": 20, "capacity_lb": 2000},
    "drift": FRAME | {"column_inertia_in4": 500, "beam_inertia_in4": 500, "beam_span_ft": 20},
    "flexure": FRAME | {"beam_modulus_in3": 100, "column_modulus_in3": 100},
    "braces": BRACE | {"kind": "other"},
    "column_shear": FRAME | {"column_area_in2": 200},
    "column_axial": {"direction": "NS", "frames": 1, "frame_length_ft": 60, "column_area_in2": 200},
    "precast_connections": FRAME | {"capacity_kip_ft": 100},
    "prestress": {"strand_force_kip": 25, "strands": 10, "area_in2": 200},
    "overrides": {"name": "story_limit", "value": 3},
}


def said(reply):
    return json.dumps(reply.json(), ensure_ascii=False).lower() if reply.status_code == 400 else ""


def nested(place, value):
    for key in reversed(place.split(".")):
        value = [value] if key == "0" else {key: value}
    return value


@pytest.mark.parametrize(
    ("route", "place", "row", "most"),
    [
        ("calc/asce7-elf", "levels", LEVEL, 200),
        ("calc/asce7-elf", "spectrum", {"period_s": 1, "sa": 1}, 200),
        ("calc/house", "walls.0.blocked", {"from_ft": 1, "to_ft": 2}, 12),
        ("calc/hillside", "offsets", {"at_ft": 5, "offset_ft": 2}, 12),
        ("calc/hillside", "downhill_wall.panels", PANEL, 30),
        (
            "calc/hillside",
            "downhill_wall.proprietary",
            PANEL | {"capacity_lb": 900, "stiffness_lb_in": 900},
            10,
        ),
        ("calc/tier1", "levels", LEVEL, 200),
        ("calc/tier1", "levels.0.takeoff", {"unit_weight": 1, "unit": "kip"}, 200),
        *(("calc/tier1", table, row, 100) for table, row in TIER1_ROWS.items()),
        ("estimates", "pricing.lines", {"description": "Haul away"}, 40),
        ("estimates", "pricing.payments", {"when": "On delivery", "percent": 10}, 5),
        ("estimates", "pricing.grants", "Sample grant", 8),
    ],
)
def test_rows_of_a_list(owner, route, place, row, most):
    def refusal(count):
        body = (ESTIMATE if route == "estimates" else {}) | nested(place, [row] * count)
        return said(owner.api.post(f"/api/v1/{route}/", body))

    assert f"at most {most} rows" in refusal(most + 1)
    assert f"at most {most} rows" not in refusal(most)


def test_counts_and_lengths_in_a_record(owner):
    def building(extra):
        return owner.api.post("/api/v1/buildings/", {"name": "Hall", "extra": extra})

    def policy(field, row, count):
        rows = [{"name": f"Row {at}", **row} for at in range(count)]
        return owner.api.patch("/api/v1/rating-policy/", {field: rows})

    def grants(count):
        rows = [{"name": f"Grant {at}", "amount": "100"} for at in range(count)]
        return owner.api.patch("/api/v1/price-book/", {"grants": rows})

    def listed(**query):
        return owner.api.get("/api/v1/buildings/", query)

    def bulk_edit(count):
        body = {"ids": [UUID(int=at) for at in range(count)], "changes": {"campus": "North"}, "preview": True}
        return owner.api.post("/api/v1/buildings/bulk-edit/", body)

    def view(count):
        query = "&".join(f"column=extra:{at}" for at in range(count))
        return owner.api.post("/api/v1/saved-views/", {"name": f"View {count}", "query": query})

    evaluation = Evaluating.start(owner)
    for most, send in [
        (200, lambda count: building({f"field {at}": "x" for at in range(count)})),
        (100, lambda count: building({"x" * count: "x"})),
        (2000, lambda count: building({"note": "x" * count})),
        (8, lambda count: policy("priorities", {}, count)),
        (8, lambda count: policy("cost_bands", {"low": 0, "high": None}, count)),
        (8, grants),
        (20, lambda count: evaluation.patch(other_hazards=[{"description": "Parapet"}] * count)),
        (200, lambda count: listed(page_size=count)),
        (200, lambda count: listed(search="x" * count)),
        (100, lambda count: listed(campus=[f"Campus {at}" for at in range(count)])),
        (10_000, bulk_edit),
        (40, view),
    ]:
        assert str(most) in said(send(most + 1)).replace(",", ""), most
        assert f" {most} " not in said(send(most)).replace(",", ""), most


def test_a_saved_views_query(owner):
    def save(count):
        query = "&".join(f"campus={at:0>92}" for at in range(count))  # 100 characters each, with the &
        return owner.api.post("/api/v1/saved-views/", {"name": f"View {count}", "query": query})

    assert (save(40).status_code, save(41).status_code) == (201, 400)


@pytest.mark.parametrize("route", ["calc/cripple-wall", "buildings"])
def test_json_may_be_32_levels_deep(owner, route):
    def refusal(depth):
        body = '{"name":' + "[" * (depth - 1) + "]" * (depth - 1) + ', "other": [[], []]}'
        return said(owner.api.post(f"/api/v1/{route}/", body, content_type="application/json"))

    assert "the limit is 32 levels" in refusal(33)
    assert "name" in refusal(32)


def test_a_reply_names_50_faults(anyone):
    reply = anyone.post("/api/v1/calc/tier1/", LAB_BLOCK_C | {f"unknown {at}": 1 for at in range(60)})
    assert len(reply.json()) == 50


def test_a_typed_number_has_40_characters(anyone):
    def status(length):
        body = {"length_ft": "40.".ljust(length, "0"), "width_ft": 25, "stories": 1}
        return anyone.post("/api/v1/calc/cripple-wall/", body).status_code

    assert (status(40), status(41)) == (200, 400)


def test_a_form_has_10000_fields(owner):
    def send(count):
        return owner.pages.post(
            "/buildings/new/", "&".join(["a=1"] * count), "application/x-www-form-urlencoded"
        )

    assert "This field is required" in send(10_000).text
    assert "more than 10,000 fields" in send(10_001).text


def test_an_upload_has_100_files_and_100_mb(owner):
    address = f"/buildings/{owner.create('buildings', {'name': 'Hall'})['id']}/photos/"
    files = [SimpleUploadedFile("a.jpg", b"x") for _ in range(101)]
    assert "more than 100 files" in owner.pages.post(address, {"file": files}).text
    reply = owner.pages.post(address, {"file": files[0]}, CONTENT_LENGTH="100000001")
    assert (reply.status_code, "100,000,000 bytes" in reply.text) == (413, True)


def test_a_price_sheet_has_500_kb(owner):
    def send(size):
        file = SimpleUploadedFile("prices.csv", b"Code,Cost\nbolt,1\n".ljust(size, b"\n"))
        return owner.api.post("/api/v1/price-book/import/", {"file": file}, format="multipart")

    assert send(500_000).status_code == 200
    assert "500 kb" in said(send(500_001))


def test_an_import_keeps_200_extra_fields(owner):
    def kept(count):
        rows = [["name", *(f"extra:note {at}" for at in range(count))], ["Hall", *"x" * count]]
        return Importing(owner, "\n".join(map(",".join, rows))).choose(keep_unmatched=True).state

    assert kept(200)["status"] == "preview"
    assert "At most 200 columns" in kept(201)["error"]


def test_a_workbook_has_10000_parts():
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for at in range(10_001):
            archive.writestr(f"xl/{at}", "")
    with pytest.raises(Unreadable, match="more than 10,000 files"):
        check(content.getvalue())


def test_a_workbooks_cells_are_counted_over_all_its_sheets(monkeypatch):
    monkeypatch.setattr(workbook_process, "MAX_CELLS", 8)
    square = [["a", "b"], [1, 2]]
    assert len(workbook_process.read_sheets(workbook(One=square, Two=square))) == 2
    with pytest.raises(Unreadable, match="more than 8 cells"):
        workbook_process.read_sheets(workbook(One=square, Two=square, Three=[["c"]]))
