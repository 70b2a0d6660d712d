"""The sample building, its site and its evaluation.

The figures are those of the UC Santa Cruz seismic rating report for CAAN 7775 (2019), Lab Block C.
"""

from datetime import date
from typing import Any

CREDIT = "UC Santa Cruz seismic rating report for CAAN 7775 (2019)"

SITE: dict[str, Any] = {
    "name": "Sample: Santa Cruz main campus",
    "address": "552 Red Hill Road, Santa Cruz, CA 95064",
    "latitude": 36.997938,
    "longitude": -122.059722,
    "site_class": "D",
    "site_class_basis": "Geotechnical advice",
    "vs30_fps": 900,
    "vs30_basis": "Estimated from the site class",
    "liquefaction": "low",
    "liquefaction_basis": "County map",
    "landslide": "low",
    "landslide_basis": "County map",
    "fault_rupture": False,
    "fault_rupture_basis": "County map",
    "site_specific_study": False,
    "notes": (
        "One class is used for the whole main campus, after a 2005 geologic study. The maps date from 2009."
    ),
}
BSE_2E = {"site_class": "D", "ss": 1.283, "s1": 0.487, "source": CREDIT}

BUILDING: dict[str, Any] = {
    "name": "Sample: Earth and Marine Sciences",
    "structure": "Lab Block C",
    "campus": "Santa Cruz (sample)",
    "caan": "7775",
    "area_sf": 105_000,
    "stories_above": 4,
    "stories_below": 0,
    "height_ft": 57,
    "year_built": 1993,
    "original_code": "1988 UBC",
    "partial_retrofit_code": "None",
    "full_retrofit_code": "None",
    "risk_category": "II",
    "type_north_south": "C2",
    "type_east_west": "C2",
    "use": "Laboratories",
    # These three are invented, since the report gives none of them.
    "occupants": 400,
    "replacement_value": 120_000_000,
    "retrofit_estimate": 30_000_000,
}
EARLIER_RATING = {"old_word": "good", "year": 1998, "basis": "Campus seismic survey"}

SCREENING = ("stiff-diaphragms", "no-mezzanines", "no-piles")
_SAME_LAYOUT = "The wall layout repeats from story to story."
ANSWERS = {
    "basic-load-path": ("C", "Traced in the original structural calculations."),
    "basic-weak-story": ("C", _SAME_LAYOUT),
    "basic-soft-story": ("C", _SAME_LAYOUT),
    "basic-vertical-irregularities": ("C", "Every wall reaches its footing."),
    "basic-geometry": ("C", _SAME_LAYOUT),
    "basic-torsion": ("C", "Walls stand on all four sides."),
    "basic-liquefaction": ("C", "None on the county's map."),
    "basic-slope-failure": ("C", "None on the county's map."),
    "basic-fault-rupture": ("C", "The county's map shows no fault here."),
    "basic-foundation-ties": ("C", "Strip footings and a doweled slab join the footings."),
    "c2-complete-frames": ("C", "Slabs and columns carry gravity load by themselves."),
    "c2-redundancy": ("C", "Two wall lines in each direction."),
    "c2-wall-transfer": ("C", "The slabs are cast into the walls."),
    "c2-dowels": ("C", "The dowels have the size and spacing of the wall bars."),
    "c2-deflection": ("C", "Drifts are small, so the gravity columns should be adequate."),
    "c2-flat-slabs": ("N/A", "The 10 in roof slab was detailed as part of the lateral system."),
    "c2-coupling-beams": ("C", "Deep spandrels join short piers, with added bars at each opening."),
    "c2-diaphragm-continuity": ("C", "Each floor lies at one level."),
    "c2-openings-at-walls": ("C", "Only small openings lie beside the walls."),
}
DEFICIENCIES_AFFECTING_RATING = ("stress-check", "adjacent-buildings")

EVALUATION: dict[str, Any] = {
    "firm": "Sample data",
    "evaluator": "Sample",
    "checked_by": "Sample",
    "rating_date": date(2019, 6, 28),
    "rating": "V",
    "priority": "Priority B",
    "cost_band": "High",
    "cost_note": "See the recommendations.",
    "required_by_policy": True,
    "required_note": "Rated Good in 1998.",
    "further_evaluation": True,
    "further_note": "Tier 2 or 3, for the strength of the walls.",
    "area_note": "Blocks C and D with the atrium. The whole CAAN has 152,080 sq ft.",
    "hazards": {
        "heavy-ceilings": {"status": "none", "comment": ""},
        "heavy-veneer": {"status": "none", "comment": ""},
        "parapets": {"status": "none", "comment": ""},
        "hazardous-materials": {
            "status": "present",
            "comment": "Loose gas cylinders and a loose cryogenic tank in one laboratory. Survey the rest.",
        },
        "chimneys": {"status": "none", "comment": ""},
        "gas-equipment": {"status": "none", "comment": "The large equipment that was seen is anchored."},
    },
    "other_hazards": [
        {
            "description": "Tall cabinets and refrigerators are unanchored.",
            "comment": "Find and anchor them.",
        },
        {
            "description": "Basement and roof pipes and ducts lack sway bracing.",
            "comment": "Find any that carry gas.",
        },
        {"description": "There is tall glazing over exits and stairs.", "comment": "Review its supports."},
    ],
    "falling_hazard_risk": "moderate",
    "information_used": (
        f"- This sample takes its figures from the {CREDIT}.\n"
        "- Architectural drawings (165 sheets) and structural drawings (45 sheets) of August 1991.\n"
        "- Three volumes of structural calculations of February 1990.\n"
        "- The campus's seismic assessment of 1998."
    ),
    "information_not_reviewed": "Civil, MEP and shop drawings exist, but were not reviewed.",
    "scope": (
        "A review of the documents above, a short site visit on June 3, 2019, and "
        "an ASCE 41-17 Tier 1 evaluation."
    ),
    "description": (
        "Lab Block C is one of seven structures that share a CAAN and a courtyard, "
        "with gaps of 2 or 3 in between "
        "them. It has four stories, and its concrete outer walls are pierced by "
        "many windows and doors. Block D "
        "stands at right angles to it, one story lower."
    ),
    "condition": "Well maintained. Nothing that was observed affects the rating.",
    "level_names": (
        "The drawings number five levels from 0 to 4, because the ground falls "
        "to the south. Block C uses four."
    ),
    "foundation": (
        "Stepped strip footings under the walls, and spread footings, some with tie beams, under the columns."
    ),
    "gravity_system": (
        "Waffle slabs 26 in deep rest on the walls and on columns with drop panels. The roof slab is 10 in."
    ),
    "lateral_system": (
        "Two lines of 13.5 in concrete walls in each direction, with two layers of "
        "#5 bars at 12 in both ways. They "
        "were designed to the 1988 UBC for 0.183 W at allowable stress, with Rw = 6."
    ),
    "expected_performance": (
        "- The openings leave short piers under deep spandrels. In the lower three "
        "stories their shear stress is over "
        "the Quick Check limit in both directions.\n"
        "- The 2 in gap to Block D is too small. The blocks are stiff and their "
        "floors line up, so pounding should do "
        "limited damage."
    ),
    "nonstructural_summary": (
        "Few laboratories were entered. Some hazardous items in them are "
        "restrained and some are not. What the "
        "unbraced pipes carry is not known, and should be determined."
    ),
    "basis_of_rating": (
        "Level V follows from wall piers that are weak in shear, and from gaps that allow pounding."
    ),
    "recommendations": (
        "A nonlinear Tier 3 analysis, with expected strengths, would show how far the walls can deform."
    ),
    "peer_review": "Outside engineers discussed the evaluation on June 24, 2019, and agreed with the rating.",
}
