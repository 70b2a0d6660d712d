"""Which field each column is read as. The lists are made up, after the kinds that agencies publish."""

import pytest

from evaluations.imports.reading import layout, words
from evaluations.imports.reading.choices import Choices, Findings
from evaluations.imports.reading.fields import FIELDS, VOCABULARY
from seismic.spreadsheets.reading import Sheet

VALUES = {
    "names": ("Alder Hall", "Birch Annex", "Cedar Gym"),
    "schools": ("Sample High", "Sample High", "Example Middle"),
    "firms": ("Sample Holdings", "Example Trust", "Trial Partners"),
    "remarks": ("Plans were sent back twice", "No access to the rear", "Letter received"),
    "ids": ("4410", "4472", "5120"),
    "shared ids": ("77", "77", "91"),
    "count": ("1", "2", "3"),
    "restarting": ("1", "2", "1"),
    "parcels": ("012-340-05", "012-340-09", "019-220-11"),
    "addresses": ("14 Sample Rd", "220 Trial Ave", "9 Example Ct"),
    "houses": ("14", "220", "9"),
    "streets": ("SAMPLE", "5 AVENUE", "EXAMPLE"),
    "suffixes": ("RD", "AVE", "CT"),
    "directions": ("N", "SW", "E"),
    "areas": ("12,400", "8,150", "61,000"),
    "years": ("1931", "1964", "1988"),
    "stories": ("2", "1", "4"),
    "heights": ("24", "13.5", "52"),
    "dollars": ("$1,200,000", "$640,000", "$9,100,000"),
    "rates": ("310", "275", "420"),
    "people": ("120", "45", "800"),
    "ranges": ("1-9", "10-99", "100+"),
    "types": ("W2", "URM", "C2"),
    "materials": ("Wood", "Brick", "Concrete"),
    "uses": ("Office", "Residential", "Warehouse"),
    "levels": ("IV", "V", "VI"),
    "categories": ("II", "III", "II"),
    "grades": ("High", "Low", "Medium"),
    "places": ("Uptown", "Harborside", "Old Town"),
    "norths": ("38.541", "38.552", "38.537"),
    "wests": ("-121.75", "-121.76", "-121.74"),
    "projected": ("6632100.5", "6632950.1", "6633010.9"),
    "points": ("POINT (-121.75 38.541)", "POINT (-121.76 38.552)", "POINT (-121.74 38.537)"),
    "codes": ("1927 UBC", "1973 UBC", "2001 CBC"),
    "statuses": ("Active", "Surplus", "Mothballed"),
    "wings": ("A", "B", "East"),
    "yes": ("Yes", "No", "Yes"),
}

# Each column is its heading, its values, and the field that it is, if any.
LISTS = {
    "space inventory": "BLDG_NBR|ids|caan; BLDG_NM|names|name; ASF|areas; GSF|areas|area_sf; "
    "YR_CONST|years|year_built; YR_RENOV|years; FLRS|stories|stories_above; CRV|dollars|replacement_value",
    "space inventory in camel case": "BuildingID|ids|caan; BuildingName|names|name; NetArea|areas; "
    "TotalGrossArea|areas|area_sf; NumFloors|stories|stories_above; PrimaryUse|uses|use",
    "space inventory run together": "BLDGNUM|ids|caan; BLDGNAME|names|name; GROSSSQFT|areas|area_sf; "
    "YEARBLT|years|year_built; NUMSTORIES|stories|stories_above; CONSTTYPE|types|building_type",
    "lowercase run together": "facilityname|names|name; streetaddress|addresses|address; "
    "totalgrossarea|areas|area_sf; effyearbuilt|years; yearbuilt|years|year_built",
    "numbered buildings": "Building|ids|caan; Description|names|name; Sq Ft|areas; Gross Sq Ft|areas|area_sf",
    "capital plan": "Asset ID|ids|caan; Asset Name|names|name; Cost per Sq Ft|rates; $/GSF|rates; "
    "Replacement Value ($M)|stories|replacement_value; Est. Retrofit Cost|dollars|retrofit_estimate",
    "rates alone": "Name|names|name; $/SF|rates; Cost/Sq Ft|rates; Rent PSF|rates; $ per GSF|rates; "
    "Sq Ft per Student|rates; % of GSF|rates; Retrofit Cost per SF|rates; Sq Ft ($)|rates",
    "ratings": "UC CAAN|ids|caan; Name|names|name; Previous Seismic Rating|levels; "
    "Target Seismic Rating|levels; Campus Seismic Rating|levels|rating; ADA Rating|levels",
    "a rating of condition": "Name|names|name; Rating|grades|extra; Risk Category|grades|extra",
    "unreinforced masonry": "Prelim. Risk Category|grades; Area|places|extra; Address|addresses|address; "
    "Retrofit Level|grades; Occupants|ranges|extra; Bldg Use|uses|use",
    "soft story": "Block|ids; Lot|count; Property Address|addresses|address; Tier|count; Soft Story|yes; "
    "Owner Name|firms; Owner Address|addresses; Number of Units|people",
    "a block with no lot": "Name|names|name; Block|ids",
    "a block that is a wing": "CAAN|ids|caan; Name|names|name; Block|wings|structure",
    "permits": "Permit Number|ids; HOUSE_NO|houses|house_number; STREET_NAME|streets|street_name; "
    "Description|remarks; Phone Number|ids; Floor Number|stories; Floor|stories",
    "assessor": "APN|parcels|caan; SITUS_NUM|houses|house_number; SITUS_DIR|directions|street_prefix; "
    "SITUS_STREET|streets|street_name; LOT_SQFT|areas; BLDG_SQFT|areas|area_sf; EFF_YR_BLT|years; "
    "ACT_YR_BLT|years|year_built; LAND_VAL|dollars; ASSESSED_VALUE|dollars; MAIL_ADDR|addresses",
    "assessor in camel case": "ParcelID|parcels; BldgID|ids|caan; StNum|houses|house_number; "
    "StName|streets|street_name; StType|suffixes|street_type; DirectionSuffix|directions|street_suffix; "
    "BldgGrossSqFt|areas|area_sf; SqFtLot|areas; YrRenovated|years; NbrStories|stories|stories_above",
    "several buildings on a parcel": "Parcel Number|shared ids; Address|addresses|address",
    "a whole address beside its parts": "Street No|houses; Street Name|streets; Street Suffix|suffixes; "
    "Full Address|addresses|address",
    "a number under Address": "Address|houses|house_number; Street|streets|street_name; "
    "Suffix|suffixes|street_type",
    "a number before the street": "Name|names|name; No.|houses|house_number; Street|streets|street_name",
    "a row number and a whole street": "No.|count; Street|addresses|address",
    "a building number and a whole street": "No.|ids|caan; Street|addresses|address; Name|names|name",
    "state school survey": "District ID|shared ids; District Name|places|campus; SIS Site ID|shared ids; "
    "Site Name|schools|facility; SIS Bldg. ID No.|ids|caan; Bldg Name|names|name; Enrollment|people; "
    "Site Area|areas; Site Class|wings; HAZUS Const. Type|types|building_type; Year of Renovation|years",
    "schools as the only names": "School ID|ids|caan; School Name|names|name; Principal Name|firms; "
    "Year Rebuilt|years; Year Opened|years|year_built; Site Acres|stories",
    "a school and its buildings": "School ID|shared ids; School Name|schools|facility; Building|names|name",
    "buildings numbered in each school": "School|schools|facility; Bldg No.|restarting|structure; "
    "Building Name|names|name",
    "a site and its facilities": "Site Name|schools|facility; Facility Name|names|name; "
    "Facility ID|ids|caan; Site ID|shared ids",
    "a hospital list": "Facility Number|shared ids; Facility Name|schools|facility; "
    "OSH Building Number|ids|caan; Building Name|names|name; Height (ft)|heights|height_ft; County Code|ids",
    "map layer": "OBJECTID|ids; NAME|names|name; Shape_Area|areas; Shape_Length|heights; "
    "POINT_X|wests|longitude; POINT_Y|norths|latitude; BLDG_HGT|heights|height_ft",
    "map layer with its own id": "FID|count; STRUCT_ID|ids|caan; X|projected; Y|projected; "
    "LAT_DD|norths|latitude; LON_DD|wests|longitude; ADDR|addresses|address",
    "map layer with nothing else": "OBJECTID|count|caan; YEAR_BUILT|years|year_built",
    "projected coordinates": "Name|names|name; Latitude|projected|extra; Longitude|projected|extra",
    "federal property": "Real Property Unique Identifier|ids|caan; Installation Name|schools|facility; "
    "Real Property Asset Name|names|name; Congressional District|count; Zip Code|ids; "
    "Construction Date|years|year_built; Building Rentable Square Feet|areas; "
    "Street Address|addresses|address",
    "three kinds of type": "Name|names|name; Building Type|uses|use; "
    "Construction Type|materials|construction; FEMA Building Type|types|building_type; Roof Type|materials",
    "ids of other things": "Name|names|name; Owner ID|ids; Permit ID|ids; Old Building ID|ids; Tract ID|ids",
    "any prefix": "XYZ_ID|ids|caan; XYZ_BLDG_NAME|names|name; XYZ_YEAR_BUILT|years|year_built; "
    "ASCE Risk Category|categories|risk_category",
    "parts of a building": "Name|names|name; Roof Area|areas; Basement Sq Ft|areas; "
    "Parking Gross Area|areas; "
    "Lot Size|areas; Addition Year Built|years; Story Height|heights; Ceiling Height|heights",
    "a street under Address": "Street No|houses|house_number; Address|streets|address; ST|suffixes",
    "a city's districts": "Address|addresses|address; District|places; In Use|yes|extra",
    "energy benchmarking": "XYZBuildingID|ids|caan; TaxParcelIdentificationNumber|parcels; "
    "PropertyName|names|name; PropertyGFAParking|areas; PropertyGFATotal|areas|area_sf; DataYear|years; "
    "PrimaryPropertyType|uses|use; Address 2|addresses",
    "counts and lookups": "Name|names|name; # of Buildings|people; Campus ID|ids; Status ID|ids",
    "fields named twice": "Structure Number|ids|caan; Bldg Name/Description|names|name; "
    "Address/Location|addresses|address; Current Replacement Value (CRV)|dollars|replacement_value; "
    "Year Built (Original)|years|year_built; Area (Lot)|areas; ASCE41MODELTYPE|types|building_type",
    "a structure's material": "School Name|names|name; Structure|materials|construction",
    "an id and a short name": "UID|ids|caan; Bldg Code|suffixes; Structure|names|name",
    "a street as STR": "LOG_ID|ids|caan; STR_NBR|houses|house_number; STR_DIR|directions|street_prefix; "
    "STR_NAME|streets|street_name; STR_SUFF|suffixes|street_type; STR_SUFF_DIR|directions|street_suffix",
    "a structure as STR": "Address|addresses|address; STR_NBR|houses; STR_NAME|names",
    "a structure as STR, with no address": "Asset ID|ids|caan; STR_NBR|houses; STR_NAME|names",
    "building ids from one": "XYZBuildingID|count|caan; Parcel Number|parcels; Name|names|name",
    "the cost of a part": "Name|names|name; HVAC Replacement Cost|dollars; "
    "Contents Replacement Value|dollars; Window Replacement Cost|dollars",
    "the cost of the whole": "Name|names|name; Facility Replacement Cost|dollars|replacement_value",
    "ratings that are not today's": "Name|names|name; Nonstructural Seismic Rating|levels; "
    "Improved Seismic Rating|levels; Desired Seismic Performance Level|levels",
    "an open data portal": "Record #|ids|caan; Location|points|coordinates; Preferred Name|names|name; "
    "Building Code|codes|original_code; Building Status|statuses|status; Permit Status|statuses",
    "a name and a building's name": "Name|firms; Building Name|names|name",
}


def read(columns):
    """Returns the layout and findings for a list of headings, each with its values."""
    rows = zip(*([heading, *values] for heading, values in columns), strict=True)
    numbered = list(enumerate(map(list, rows), 1))
    findings = Findings(Choices())
    return layout.find([Sheet(lambda: iter(numbered))], {}, findings), findings


def parse(text):
    return [(*column.split("|"), "ignore")[:3] for column in text.split("; ")]


@pytest.mark.parametrize("kind", LISTS)
def test_each_column_is_read_as_its_field(kind):
    columns = parse(LISTS[kind])
    found, _ = read([(heading, VALUES[values]) for heading, values, _ in columns])
    assert {each.heading: each.target for each in found.columns} == {
        heading: field for heading, _, field in columns
    }


@pytest.mark.parametrize("kind", ["rates alone", "parts of a building", "a block with no lot", "permits"])
def test_a_rate_or_another_area_is_not_even_suggested(kind):
    _, findings = read([(heading, VALUES[values]) for heading, values, _ in parse(LISTS[kind])])
    assert findings.problems == []


def test_a_heading_that_its_cells_contradict_is_named():
    _, findings = read([("Name", VALUES["names"]), ("Area", VALUES["places"])])
    [problem] = findings.problems
    assert (problem.column, problem.severity) == ("Area", "warning")
    assert "“Uptown” cannot be read as Area" in problem.message


def test_a_unit_is_found_in_a_heading_that_is_run_together():
    found, _ = read([("Name", VALUES["names"]), ("GROSSAREASQM", VALUES["areas"])])
    assert (found.columns[1].target, found.columns[1].unit) == ("area_sf", "m2")


def test_a_name_or_an_area_under_another_things_heading_is_not_the_buildings():
    found, _ = read(
        [
            ("Owner", ("Name", *VALUES["firms"])),
            ("", ("Address", *VALUES["addresses"])),
            ("Lot", ("Area", *VALUES["areas"])),
            ("Building", ("Name", *VALUES["names"])),
            ("", ("Area", *VALUES["areas"])),
        ]
    )
    assert [each.target for each in found.columns] == ["ignore", "ignore", "ignore", "name", "area_sf"]


@pytest.mark.parametrize(
    ("heading", "values", "has_commas"),
    [
        ("Latitude", ("38,5412", "38,5523", "38,5371"), True),
        ("Latitude", ("38.5412", "38.5523", "38.5371"), False),
        ("Condition index", ("0,12", "0,4", "0,07"), True),
        ("Floors served", ("1,2", "all", "2 and 3"), None),
        ("CAAN", ("0107.1", "0107.2", "0107.3"), None),
    ],
)
def test_any_column_of_numbers_shows_the_decimal_mark(heading, values, has_commas):
    found, _ = read([("Name", VALUES["names"]), ("GSF", ("12.400", "8.150", "900")), (heading, values)])
    assert found.has_decimal_commas is has_commas


def test_no_listed_spelling_is_lost_in_spelling_a_heading_out():
    lost = [
        heading
        for field in FIELDS.values()
        for spelling in (*field.spellings, *field.maybe)
        for heading in (spelling, spelling.replace(" ", "").upper())
        if field.key not in [match.key for match in VOCABULARY.meanings(heading)]
    ]
    assert lost == []


@pytest.mark.parametrize("cell", ["POINT (-121.75 38.541)", "14 Sample Rd\nSample, CA\n(38.541, -121.75)"])
def test_a_portals_point_is_read_with_its_latitude_first(cell):
    assert words.point(cell) == (38.541, -121.75)
