"""Site coefficients Fa and Fv: Tables 11.4-1 and 11.4-2 of ASCE 7-10 and 7-16."""

from typing import Literal

SiteClass = Literal["A", "B", "B-estimated", "BC", "C", "CD", "D", "D-default", "DE", "E", "F"]
SITE_CLASSES = {
    "A": "A: hard rock",
    "B": "B: rock, velocity measured",
    "B-estimated": "B: rock, velocity estimated",
    "BC": "BC: soft rock (7-22)",
    "C": "C: very dense soil",
    "CD": "CD: dense sand (7-22)",
    "D": "D: stiff soil",
    "D-default": "Default: soil not known",
    "DE": "DE: loose sand (7-22)",
    "E": "E: soft clay",
    "F": "F: needs a site response analysis",
}
CLASS_F = "Class F needs a site response analysis. Enter the design values from that study."

SS = (0.25, 0.5, 0.75, 1.0, 1.25, 1.5)
S1 = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
Row = tuple[float, ...]

# Each class has a row of Fa and a row of Fv. The 7-10 tables have one column fewer, so their last value is
# repeated.
_7_10: dict[str, tuple[Row, Row]] = {
    "A": ((0.8,) * 6, (0.8,) * 6),
    "B": ((1.0,) * 6, (1.0,) * 6),
    "C": ((1.2, 1.2, 1.1, 1.0, 1.0, 1.0), (1.7, 1.6, 1.5, 1.4, 1.3, 1.3)),
    "D": ((1.6, 1.4, 1.2, 1.1, 1.0, 1.0), (2.4, 2.0, 1.8, 1.6, 1.5, 1.5)),
    "E": ((2.5, 1.7, 1.2, 0.9, 0.9, 0.9), (3.5, 3.2, 2.8, 2.4, 2.4, 2.4)),
}
_7_16: dict[str, tuple[Row, Row]] = {
    "A": ((0.8,) * 6, (0.8,) * 6),
    "B": ((0.9,) * 6, (0.8,) * 6),
    "B-estimated": ((1.0,) * 6, (1.0,) * 6),
    "C": ((1.3, 1.3, 1.2, 1.2, 1.2, 1.2), (1.5, 1.5, 1.5, 1.5, 1.5, 1.4)),
    "D": ((1.6, 1.4, 1.2, 1.1, 1.0, 1.0), (2.4, 2.2, 2.0, 1.9, 1.8, 1.7)),
    "D-default": ((1.6, 1.4, 1.2, 1.2, 1.2, 1.2), (2.4, 2.2, 2.0, 1.9, 1.8, 1.7)),
    # The standard leaves most of this class blank. These are the 2015 NEHRP Provisions' values.
    "E": ((2.4, 1.7, 1.3, 1.2, 1.2, 1.2), (4.2, 3.3, 2.8, 2.4, 2.2, 2.0)),
}
TABLES = {"asce7-10": _7_10 | {"B-estimated": _7_10["B"], "D-default": _7_10["D"]}, "asce7-16": _7_16}


def site_class_error(standard: str, site_class: str) -> str:
    """Returns the reason why the edition's tables have no row for this class, or "" if they have one."""
    if site_class == "F":
        return CLASS_F
    if standard in TABLES and site_class not in TABLES[standard]:
        return f"Class {site_class} exists only in ASCE 7-22. Choose the class under the earlier edition."
    return ""


def needs_site_study(standard: str, site_class: str | None, ss: float, s1: float) -> bool:
    """Returns whether ASCE 7-16 section 11.4.8 asks for a study, for the classes that have exceptions."""
    if standard != "asce7-16":
        return False
    return (site_class in ("D", "D-default", "E") and s1 >= 0.2) or (site_class == "E" and ss >= 1.0)
