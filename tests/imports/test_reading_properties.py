"""Whatever a sheet holds, each row is read within the register's rules or is named as an error."""

from datetime import date

from hypothesis import given
from hypothesis import strategies as st

from evaluations.imports.reading import coordinates, suspects, table
from evaluations.imports.reading.choices import Choices, Findings
from evaluations.imports.reading.columns import Rules
from seismic.spreadsheets.reading import Sheet
from tests.support.refusals import read_or_refused, text_of

RANGES = {"area_sf": (1, 10**7), "height_ft": (1, 2000), "year_built": (1600, 2100)}
RANGES |= {"stories_above": (0, 200), "stories_below": (0, 20)}
RULES = Rules({"name": 200}, RANGES, {"priority": ["Priority A"], "cost_band": []}, {}, date(2025, 1, 1))
HEADINGS = ["CAAN", "Area", "Area (m2)", "Height", "Stories", "Year built", "Rating", "Rating date", "Status"]
HEADINGS += ["Latitude", "Longitude", "Coordinates", "Building type", "Priority", "Risk category", "Campus"]
HEADINGS += ["id", "Further evaluation", "Notes", "", "(sf)", 2019.0]
PIECES = [
    *"0123456789,.-/'\" (°²٣",
    "2019",
    "000",
    "1e308",
    " m2",
    " m",
    "ft",
    "V",
    "poor",
    "W1",
    "Jun",
    "n/a",
]
PIECES += ["Total", "exempt", "#REF!", "36.99", "-122.06"]
CELLS = text_of(PIECES, 4) | st.text(max_size=4) | st.floats() | st.booleans() | st.dates() | st.datetimes()
CELLS |= st.sampled_from([0, 1, 0.0, 1.0, 2019.0])
# These are Python's own error messages, which must never reach the user.
PYTHONS = ("invalid literal", "could not convert", "cannot convert", "values to unpack", "empty sequence")


def read(rows, separator="", **choices):
    findings = Findings(Choices(**choices))
    sheet = Sheet(lambda: ((number, list(row)) for number, row in enumerate(rows, 1)), separator=separator)
    found = table.read([sheet], {}, RULES, findings, lambda count: None)
    coordinates.check(found, findings)
    suspects.warn_of_suspect_rows(found, findings)
    return found, findings


@given(
    st.lists(st.sampled_from(HEADINGS), min_size=1, max_size=5),
    st.lists(st.lists(CELLS, min_size=3, max_size=5), min_size=1, max_size=3),
    st.sampled_from(["", ",", ";"]),
    st.booleans(),
)
def test_any_sheet_gives_values_in_range_or_errors_in_our_words(headings, rows, separator, keep_unmatched):
    rows = [["Name", *headings], *([f"Hall {at}", *row[: len(headings)]] for at, row in enumerate(rows))]
    if not (outcome := read_or_refused(read, rows, separator, keep_unmatched=keep_unmatched)):
        return
    found, findings = outcome
    assert not [each for each in findings.problems if any(words in each.message for words in PYTHONS)]
    for number, values in found.rows:
        for key, (low, high) in (RANGES | {"latitude": (-90, 90), "longitude": (-180, 180)}).items():
            assert number in findings.bad_rows or low <= values.get(key, low) <= high


def test_a_measure_too_large_to_convert_is_out_of_range():
    _, findings = read([["Name", "Area"], ["Hall", "1e308 m2"]])
    assert [each.row for each in findings.problems if "out of range" in each.message] == [2]


def test_true_is_not_taken_for_the_number_one_in_the_same_column():
    rows = [["Name", "Stories", "Flag"], ["Hall", 1.0, True], ["Gym", True, 1.0]]
    found, _ = read(rows, mapping={"Stories": "stories_above", "Flag": "extra"})
    assert [values.get("stories_above") for _, values in found.rows] == [1, None]
    assert [values["extra"] for _, values in found.rows] == [
        {"Flag": "TRUE"},
        {"Flag": "1", "Stories": "TRUE"},
    ]
