"""Makes invented rating reports as PDFs, in several layouts. The PDF is written directly, which is quick."""

import io
import textwrap
import zlib

from pypdf import PdfWriter

VALUES = {
    "caan": "9001",
    "name": "Sample Hall",
    "address": "10 Sample Way, Sampleton, CA 95000",
    "campus": "",
    "rating": "V",
    "rating_basis": "Tier 1",
    "rating_date": "2019-06-28",
    "priority": "Priority B",
    "cost_band": "High",
    "further_evaluation": "Yes",
    "area_sf": "42,000",
    "stories_above": "3",
    "stories_below": "",
    "year_built": "1964",
    "type_north_south": "C2",
    "type_east_west": "C1",
    "latitude": "36.9951",
    "longitude": "-122.0612",
}
# Each field has a wordy label for the table, a short one for the other layouts, and a misleading note.
ROWS = {
    "caan": ("Building CAAN", "CAAN", ""),
    "name": ("Building name", "Building name", ""),
    "address": ("Building address", "Address", ""),
    "campus": ("Campus", "Campus", ""),
    "rating": ("Seismic performance level (rating)", "Seismic rating", "IV"),
    "rating_basis": ("Rating basis", "Evaluation method", "ASCE 41-17"),
    "rating_date": ("Date of rating", "Date rated", "2001"),
    "priority": ("Recommended priority category for retrofit", "Retrofit priority", "Priority A"),
    "cost_band": (
        "Rough construction cost to retrofit to IV rating",
        "Cost range",
        "Low if done with other work",
    ),
    "further_evaluation": (
        "Further evaluation recommended?",
        "Further study needed",
        "No drawings were found",
    ),
    "area_sf": ("Building occupiable area (OGSF)", "Gross area", "88,000 with the annex"),
    "stories_above": ("Number of stories above lowest perimeter grade", "Stories", "9"),
    "stories_below": ("Number of stories below lowest perimeter grade", "Basement levels", ""),
    "year_built": ("Year of construction", "Year built", "1958 UBC"),
    "type_north_south": ("Model building type, north-south", "Type (N-S)", "S1 at the penthouse"),
    "type_east_west": ("Model building type, east-west", "Type (E-W)", ""),
    "latitude": ("Latitude", "Latitude", ""),
    "longitude": ("Longitude", "Longitude", ""),
}
READABLE_LAYOUTS = ("table", "lines", "stacked")
LAYOUTS = (*READABLE_LAYOUTS, "scan", "unknown")
PROSE = (
    "This sample paragraph stands for an engineer's account of the structure. A retrofit to a rating of IV "
    "would add 2 walls in each of 7 stories, over an area of 1,200 sq ft. The building next door was built "
    "in 1931, and its rating is VI. "
)


def report_pdf(layout="table", pages=2, *, password=None, rotation=0, **values):
    """Returns a report with `VALUES`, changed by `values`. An empty value leaves its entry empty.

    A "scan" has no text, and "unknown" has only prose. With the password "", the file is encrypted but opens.
    """
    assert layout in LAYOUTS
    assert values.keys() <= VALUES.keys()
    values = {key: "" if value is None else str(value) for key, value in (VALUES | values).items()}
    if layout == "scan":
        sheets = [[] for _ in range(pages)]
    else:
        first = {"table": _table, "lines": _lines, "stacked": _stacked, "unknown": _prose}[layout](values)
        sheets = [first, *(_prose(values) for _ in range(pages - 1))]
    content = pdf_of(*sheets, rotation=rotation)
    return content if password is None else _encrypted(content, password)


def text(x, y, words, size=10, bold=False):
    """Returns the operators that write a line, with its baseline `y` points from the top of the page."""
    written = words.encode("cp1252", "replace").hex()
    return f"BT /{'B' if bold else 'R'} {size} Tf {x} {792 - y} Td <{written}> Tj ET"


def wrapped(x, y, words, width, size=10):
    return [text(x, y + 1.2 * size * at, line, size) for at, line in enumerate(textwrap.wrap(words, width))]


def pdf_of(*sheets, rotation=0):
    """Returns a PDF with a page for each list of operators. `rotation` turns what is drawn on the pages."""
    turn = {0: "", 90: "0 1 -1 0 792 0 cm", 180: "-1 0 0 -1 612 792 cm", 270: "0 -1 1 0 0 612 cm"}[rotation]
    size = "792 612" if rotation % 180 else "612 792"
    font = "<</Type/Font/Subtype/Type1/BaseFont/{}/Encoding/WinAnsiEncoding>>".format
    kids = " ".join(f"{5 + 2 * at} 0 R" for at in range(len(sheets)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(sheets)}/Kids[{kids}]>>".encode(),
        font("Helvetica").encode(),
        font("Helvetica-Bold").encode(),
    ]
    for sheet in sheets:
        stream = zlib.compress("\n".join([turn, "0.5 G 30 30 552 732 re S", *sheet]).encode(), 1)
        objects += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {size}]/Contents {len(objects) + 2} 0 R"
            "/Resources<</Font<</R 3 0 R/B 4 0 R>>>>>>".encode(),
            b"<</Length %d/Filter/FlateDecode>>\nstream\n%s\nendstream" % (len(stream), stream),
        ]
    content, offsets = bytearray(b"%PDF-1.4\n"), []
    for number, body in enumerate(objects, 1):
        offsets.append(b"%010d 00000 n \n" % len(content))
        content += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    count = len(objects) + 1
    ending = b"xref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
    return bytes(content) + ending % (count, b"".join(offsets), count, len(content))


def _table(values):
    sheet = [text(50, 60, "Sample seismic evaluation", 16, bold=True)]
    sheet += [
        text(x, 95, heading, bold=True) for x, heading in ((50, "Item"), (230, "Entry"), (430, "Notes"))
    ]
    rows = [(ROWS[key][0], value, ROWS[key][2]) for key, value in values.items()]
    y = 115
    for label, value, note in [
        *rows,
        ("Most recent rating", "III", ""),
        ("Date of most recent rating", "1998", ""),
    ]:
        cells = wrapped(50, y, label, 32), wrapped(230, y, value, 36), wrapped(430, y, note, 28, 9)
        sheet += [line for cell in cells for line in cell]
        y += 12 * max(map(len, cells)) + 7
    return sheet


def _lines(values):
    lines = [f"{ROWS[key][1]}: {value}" for key, value in values.items()]
    lines += ["Previous rating: III", "Rating after retrofit: IV"]
    return [
        text(50, 60, "Prepared by: Sample Engineers"),
        text(50, 74, "Address: 99 Sample Plaza, Sample City, CA 94000"),
        text(50, 120, "Sample seismic evaluation", 16, bold=True),
        *(text(50, 150 + 15 * at, line) for at, line in enumerate(lines)),
    ]


def _stacked(values):
    sheet = [text(50, 60, "Sample seismic evaluation", 16, bold=True)]
    for at, (key, value) in enumerate(values.items()):
        x, y = 50 + 270 * (at % 2), 100 + 50 * (at // 2)
        sheet += [text(x, y, ROWS[key][1].upper(), 8, bold=True), *wrapped(x, y + 14, value, 44, 11)]
    return sheet


def _prose(_values):
    return wrapped(50, 70, PROSE * 14, 105)


def _encrypted(content, password):
    writer, output = PdfWriter(clone_from=io.BytesIO(content)), io.BytesIO()
    writer.encrypt(user_password=password, owner_password="sample owner", algorithm="RC4-128")
    writer.write(output)
    return output.getvalue()
