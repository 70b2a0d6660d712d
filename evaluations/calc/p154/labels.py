"""Labels for a screening's inputs, used by its form and its printed sheet."""

from evaluations.calc.p154 import table
from evaluations.calc.p154.inputs import UNKNOWN, Level1Inputs

TYPES = {key: f"{key}: {name}" for key, name in table.TYPES.items()} | {UNKNOWN: "Not known"}
SOILS = {
    UNKNOWN: "Not known",
    "A": "A: hard rock",
    "B": "B: rock",
    "C": "C: dense soil",
    "D": "D: stiff soil",
    "E": "E: soft soil",
    "F": "F: poor soil",
}
VERTICAL = {"": "None", "moderate": "Moderate", "severe": "Severe"}
ERAS = {"pre_code": "Pre-code", "": "Between", "post_benchmark": "Post-benchmark"}


def input_rows(inputs: Level1Inputs) -> list[tuple[str, str]]:
    return [
        ("Type", TYPES[inputs.building_type]),
        ("Seismicity region", table.REGIONS[inputs.region_used]),
        ("Stories above grade", str(inputs.stories)),
        ("Soil", SOILS[inputs.soil]),
        ("Vertical irregularity", VERTICAL[inputs.vertical_irregularity or ""]),
        ("Plan irregularity", "Yes" if inputs.plan_irregularity else "None"),
        ("Code era", ERAS[inputs.era] if inputs.era else "Neither pre-code nor post-benchmark"),
    ]
