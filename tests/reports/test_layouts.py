"""Reads invented reports in this process. `test_files.py` has the tests of the child process."""

import io

import pytest
from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    StreamObject,
    TextStringObject,
)
from weasyprint import HTML

from evaluations.reports import limits
from evaluations.reports.process import read
from tests.support import typeset_reports as typeset
from tests.support.reports import READABLE_LAYOUTS, VALUES, pdf_of, report_pdf, text

IDENTITY = {"caan": "0412", "name": "Sample Hall"}


def cells(report):
    return {key: entry.text for key, entry in report.entries.items()}


def rows(*lines, top=100):
    """Returns the operators for lines of text. A bar starts another column, and a # makes a heading."""
    return [
        text(50 + 170 * column, top + 15 * at, cell.lstrip("#"), 13 if cell[0] == "#" else 10, cell[0] == "#")
        for at, line in enumerate(lines)
        for column, cell in enumerate(line.split("|"))
        if cell
    ]


def read_rows(*lines):
    """Returns the values after a CAAN and a name, and the notes."""
    report = read(pdf_of(rows("CAAN|0412", "Building name|Sample Hall", *lines)))
    found = cells(report)
    assert {key: found.pop(key) for key in IDENTITY} == IDENTITY
    return found, report.notes


def printed(html):
    return read(HTML(string=html).write_pdf())


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("layout", READABLE_LAYOUTS)
def test_every_value_is_read_whichever_way_the_page_is_turned(layout, rotation):
    report = read(report_pdf(layout, rotation=rotation, area_sf="42,000 sq ft"))
    assert cells(report) == {key: value for key, value in VALUES.items() if value} | {
        "area_sf": "42,000 sq ft"
    }
    assert (report.pages, report.problem, report.notes) == (2, "", ())


@pytest.mark.parametrize("layout", READABLE_LAYOUTS)
def test_an_empty_entry_takes_neither_its_note_nor_its_neighbor(layout):
    report = read(report_pdf(layout, **dict.fromkeys(VALUES, "") | IDENTITY))
    assert (cells(report), report.notes) == (IDENTITY, ())


def test_an_entry_has_its_page_and_the_words_around_it():
    second = rows("Item|Entry|Notes", "Stories above grade|4|Not counting 1 mezzanine")
    entry = read(pdf_of(rows("CAAN: 0412"), second)).entries["stories_above"]
    assert (entry.text, entry.page) == ("4", 2)
    assert entry.context == "Stories above grade | 4 | Not counting 1 mezzanine"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Seismic rating||V", "Year built|1950|From drawings"], {"year_built": "1950"}),
        (["Year built", "Year of retrofit|1999"], {}),
        (["Latitude|36.9", "Longitude|-122.1"], {"latitude": "36.9", "longitude": "-122.1"}),
        (["Lat: 36.9, Long: -122.1"], {"latitude": "36.9", "longitude": "-122.1"}),
        (["Coordinates|36.9, -122.1"], {"latitude": "36.900000", "longitude": "-122.100000"}),
        (
            ["Year built ........ 1950", "Stories .......... Three"],
            {"year_built": "1950", "stories_above": "3"},
        ),
        (["Gross area (m²)|3,900"], {"area_sf": "3,900 m2"}),
        (["Model building type|RM1"], {"type_north_south": "RM1", "type_east_west": "RM1"}),
        (["Further evaluation needed? No"], {"further_evaluation": "No"}),
        (["Seismic rating: [ ] IV [X] V [ ] VI", "Priority: [ ] A [ ] B"], {"rating": "V"}),
        (["Seismic rating|IV [ ]|V [X]"], {"rating": "V"}),
        (["Seismic rating (previous)|III", "Seismic rating (after retrofit)|IV"], {}),
        (["|Existing|After retrofit", "Seismic rating|VI|IV"], {"rating": "VI"}),
        (["|Previous|Current", "Seismic rating|III|V"], {"rating": "V"}),
        (["#Previous ratings", "Seismic rating|III", "Date of rating|1998"], {}),
        (["#Prior evaluation", "Seismic rating: III", "#Findings", "Seismic rating: V"], {"rating": "V"}),
        (["#Performance after retrofit", "Seismic rating: IV"], {}),
        (["#Adjacent building", "Year built: 1931"], {}),
        (["Year built (addition)|1985", "Area (typical floor)|9,000"], {}),
        (["Longitude (W)|122.06"], {"longitude": "122.06 W"}),
        (["#Contents", "Seismic rating|3", "Stories|4"], {}),
        (["The wing next door has a poor", "rating: VI"], {}),
        (["Seismic rating: V", "", "Rating|Meaning", "I|a", "II|b", "III|c", "IV|d"], {"rating": "V"}),
        (["", "Firm: Sample Firm", "Address: 99 Sample Plaza"], {}),
        (["", "", "Sample Engineers, Inc.", "Address: 99 Sample Plaza"], {}),
        (["Address: 1 Sample Rd", "Sampleton, CA 95000"], {"address": "1 Sample Rd, Sampleton, CA 95000"}),
        (["Date of rating|2019", "Date rated|6/28/2019"], {"rating_date": "6/28/2019"}),
    ],
)
def test_only_the_present_entries_of_this_building_are_read(lines, expected):
    assert read_rows(*lines) == (expected, ())


@pytest.mark.parametrize(
    ("lines", "quoted"),
    [
        (["|East wing|West wing", "Seismic rating|V|IV"], "“V” on page 1, “IV” on page 1"),
        (["Seismic rating: V", "Seismic rating: VI"], "“V” on page 1, “VI” on page 1"),
        (["Seismic rating|V (east), IV (west)"], "“V (east), IV (west)”"),
        (["Seismic rating|IV (after retrofit)"], "“IV (after retrofit)”"),
        (["Seismic rating: [X] IV [X] V"], "“IV or V”"),
        (["Year built|1988 UBC"], "“1988 UBC”"),
        (["Gross area|12,000 (per floor)"], "“12,000 (per floor)”"),
        (["Previous rating|IV", "Date of rating|1998"], "“1998”"),
        (["Priority|A|B"], "“A” on page 1, “B” on page 1"),
        (["Rating basis|Tier 1|Tier 2"], "“Tier 1” on page 1, “Tier 2” on page 1"),
        (["Stories|3 and 4"], "“3 and 4”"),
        (["Gross area (thousands)|42"], "“42”"),
        (["Priority|Priority A=Soon"], "“Priority A=Soon”"),
        (["Cost to retrofit|$1,200,000"], "“$1,200,000”"),
        (["Model building type|C2 (longitudinal) and wood"], "“C2 (longitudinal) and wood”"),
    ],
)
def test_an_unclear_entry_gives_a_note_and_no_value(lines, quoted):
    found, [note] = read_rows(*lines)
    assert found == {}
    assert quoted in note


def test_a_file_on_two_buildings_gives_neither_ones_values():
    first = rows("CAAN: 0412", "Building name: Sample Hall", "Seismic rating: V", "Year built: 1950")
    report = read(pdf_of(first, rows("CAAN: 0413", "Building name: Sample Gym", "Stories: 2")))
    assert report.entries == {}
    assert "“0412” on page 1, “0413” on page 2" in report.problem


def test_a_header_block_bounds_a_caan_of_any_spelling():
    report = read(pdf_of(rows("CAAN|B 12/A Auxiliary CAAN", "Stories|2")))
    assert cells(report) == {"caan": "B 12/A", "stories_above": "2"}


def test_a_watermark_makes_a_draft_but_a_sentence_does_not():
    lines = rows("CAAN: 0412", "Seismic rating: V", "Date of rating: 2019", "Year built: 1950")
    watermark = "BT /B 90 Tf 0.7 0.7 -0.7 0.7 60 560 Tm (DRAFT) Tj ET"
    draft = read(pdf_of([*lines, watermark]))
    assert cells(draft) == {"caan": "0412", "year_built": "1950"}
    assert draft.notes == ("This report is marked as a draft, so its rating was not read.",)
    assert cells(read(pdf_of([*lines, text(50, 300, "Draft stops are missing.")])))["rating"] == "V"


def test_a_calculation_or_a_letter_gives_no_entry():
    assert cells(read(pdf_of(rows("CAAN: 0412", "Stories: 2"), rows("Area|162")))).keys() == {
        "caan",
        "stories_above",
    }
    letter = read(pdf_of(rows("Name: Sample Vendor", "Address: 1 Sample Rd")))
    assert (letter.entries, letter.problem) == ({}, limits.UNKNOWN_LAYOUT)


def test_pages_past_the_limit_are_not_read_and_a_note_says_so():
    report = read(pdf_of(rows("CAAN: 0412", "Stories: 2"), *[[]] * 99, rows("Seismic rating: V")))
    assert "rating" not in report.entries
    assert report.notes == ("Only the first 100 of its 101 pages were read.",)


def test_what_was_typed_into_a_fillable_form_is_read():
    writer, output = (
        PdfWriter(clone_from=io.BytesIO(pdf_of(rows("CAAN|0412", "Seismic rating")))),
        io.BytesIO(),
    )
    page, appearance = writer.pages[0], StreamObject()
    appearance.set_data(b"BT /R 10 Tf 2 4 Td (VI) Tj ET")
    appearance.update(
        _pdf_dictionary(Subtype=NameObject("/Form"), BBox=_box(0, 0, 99, 14), Resources=page["/Resources"])
    )
    field = _pdf_dictionary(
        Subtype=NameObject("/Widget"),
        FT=NameObject("/Tx"),
        T=TextStringObject("rating"),
        Rect=_box(218, 673, 317, 687),
        AP=_pdf_dictionary(N=writer._add_object(appearance)),
    )
    fields = ArrayObject([writer.add_annotation(0, field).indirect_reference])
    writer.root_object.update(_pdf_dictionary(AcroForm=_pdf_dictionary(Fields=fields)))
    writer.write(output)
    assert cells(read(output.getvalue())) == {"caan": "0412", "rating": "VI"}


def _pdf_dictionary(**items):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in items.items()})


def _box(*sides):
    return ArrayObject(map(FloatObject, sides))


@pytest.mark.parametrize("style", typeset.STYLES)
def test_a_title_block_and_a_table_of_wrapped_cells_with_footnote_marks(style):
    report = printed(typeset.page(typeset.REPORT, style))
    assert (cells(report), report.notes) == (typeset.ENTRIES, ())


def test_entries_under_a_row_of_headings_and_in_checked_boxes():
    html = (
        typeset.table("CAAN|Building name|Year built|Stories|Rating", "0412|Sample<br>Hall|1961||V")
        + "<p>Further evaluation needed? ☐ Yes ☒ No</p>"
        + typeset.table("Rating basis|☐ Tier 1|☒ Tier 2", "Priority|☐ A<br>☒ B")
    )
    assert cells(printed(typeset.page(html))) == IDENTITY | {
        "year_built": "1961",
        "rating": "V",
        "further_evaluation": "No",
        "rating_basis": "Tier 2",
        "priority": "B",
    }
