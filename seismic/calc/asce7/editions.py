"""The editions of ASCE 7, and how to cite their clauses and equations."""

from typing import Literal

Standard = Literal["asce7-10", "asce7-16", "asce7-22"]
RiskCategory = Literal["I", "II", "III", "IV"]

NAMES = {"asce7-10": "ASCE 7-10", "asce7-16": "ASCE 7-16", "asce7-22": "ASCE 7-22"}
IMPORTANCE = {"I": 1.0, "II": 1.0, "III": 1.25, "IV": 1.5}


def cite(standard: str, place: str) -> str:
    return f"{NAMES[standard]} {place}"


def equation(standard: str, number_in_7_16: int) -> str:
    """Cites an equation of section 12.8. ASCE 7-22 inserted a new second equation, renumbering the rest."""
    number = number_in_7_16 + (standard == "asce7-22" and number_in_7_16 > 1)
    return f"{NAMES[standard]} Eq. 12.8-{number}"
