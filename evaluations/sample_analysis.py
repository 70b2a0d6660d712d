"""The analysis of the sample building."""

from typing import Any

# The figures are from the UC Santa Cruz seismic rating report for CAAN 7775 (2019), Lab Block C.
LAB_BLOCK_C: dict[str, Any] = {
    "building_type": "C2",
    "ss": 1.283,
    "s1": 0.487,
    "site_class": "D",
    "hazard_source": "BSE-2E, from the UC Santa Cruz seismic rating report for CAAN 7775 (2019).",
    "seismicity": "high",
    "levels": [
        {"name": "2nd", "height_ft": 16, "weight_kip": 3935},
        {"name": "3rd", "height_ft": 32, "weight_kip": 4019},
        {"name": "4th", "height_ft": 48, "weight_kip": 4019},
        {"name": "Roof", "height_ft": 57, "weight_kip": 3589},
    ],
    "fc_psi": 4000,
    "walls": [
        {"name": name, "direction": direction, "thickness_in": 13.5, "share": 0.5, "net_length_in": lengths}
        for name, direction, lengths in (
            ("L8", "NS", [1140, 708, 708, 708]),
            ("L1", "NS", [1492, 843.96, 843.96, 612]),
            ("LL", "EW", [636, 636, 708, 708]),
        )
    ],
    "wall_steel": [
        {
            "name": "Typical",
            "thickness_in": 13.5,
            "layers": 2,
            "vertical_bar": 5,
            "vertical_spacing_in": 12,
            "horizontal_bar": 5,
            "horizontal_spacing_in": 12,
        }
    ],
    "adjacent_gap_in": 2,
    "adjacent_height_ft": 57,
    "least_width_ft": 91,
}
