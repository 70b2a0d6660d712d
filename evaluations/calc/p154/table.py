"""The Level 1 table of FEMA P-154 (3rd edition), and how far each of its cells can be trusted."""

import csv
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Literal

Confidence = Literal["cross_checked", "unconfirmed", "doubtful"]

CUT_OFF = Decimal("2.0")
MAX_LOW_RISE_STORIES = 3
TYPES = {
    "W1": "Wood house",
    "W1A": "Wood apartments, multistory",
    "W2": "Wood commercial or industrial",
    "S1": "Steel moment frame",
    "S2": "Steel braced frame",
    "S3": "Light metal building",
    "S4": "Steel frame, concrete walls",
    "S5": "Steel frame, masonry infill",
    "C1": "Concrete moment frame",
    "C2": "Concrete shear walls",
    "C3": "Concrete frame, masonry infill",
    "PC1": "Tilt-up walls",
    "PC2": "Precast frame",
    "RM1": "Reinforced masonry, flexible diaphragms",
    "RM2": "Reinforced masonry, rigid diaphragms",
    "URM": "Unreinforced masonry",
    "MH": "Manufactured housing",
}
REGIONS = {
    "low": "Low",
    "moderate": "Moderate",
    "moderately_high": "Moderately high",
    "high": "High",
    "very_high": "Very high",
}
CELLS = {
    "basic": "Basic score",
    "severe_vertical": "Severe vertical irregularity",
    "moderate_vertical": "Moderate vertical irregularity",
    "plan": "Plan irregularity",
    "pre_code": "Pre-code",
    "post_benchmark": "Post-benchmark",
    "soil_ab": "Soil A or B",
    "soil_e_low": "Soil E, 1 to 3 stories",
    "soil_e_tall": "Soil E, over 3 stories",
    "minimum": "Minimum score",
}
# These values are used as transcribed, because only FEMA's printed form can confirm or correct them.
DOUBTS = {
    ("very_high", "W1A", "basic"): "it looks swapped with W2's, and is probably 1.9",
    ("very_high", "W2", "basic"): "it looks swapped with W1A's, and is probably 1.8",
    ("very_high", "W1", "moderate_vertical"): "it has one source, which may be wrong here",
    ("high", "C3", "moderate_vertical"): "one of three transcriptions differs",
    ("moderately_high", "S5", "basic"): "another transcription has 2.1",
}
# These are each region's minimum Ss and S1, in g, for MCE_R on rock. They are unconfirmed.
THRESHOLDS = {
    "very_high": (1.5, 0.6),
    "high": (1.0, 0.4),
    "moderately_high": (0.5, 0.2),
    "moderate": (0.25, 0.1),
}


def cell(region: str, building_type: str, key: str) -> Decimal | None:
    """Returns the table's value, or None where the table marks it as not applicable."""
    text = _rows()[region, building_type][key]
    return Decimal(text) if text else None


def confidence(region: str, building_type: str, key: str) -> Confidence:
    if (region, building_type, key) in DOUBTS:
        return "doubtful"
    has_second_source = region in ("high", "moderately_high") or (region, building_type) == ("moderate", "C1")
    return "cross_checked" if has_second_source else "unconfirmed"


def region_for(ss: float, s1: float) -> str:
    """Returns the higher of the seismicity regions that Ss and S1 indicate."""
    return next((key for key, (short, long) in THRESHOLDS.items() if ss >= short or s1 >= long), "low")


@cache
def _rows() -> dict[tuple[str, str], dict[str, str]]:
    lines = (files(__package__) / "scores.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {(row["region"], row["type"]): row for row in rows}
