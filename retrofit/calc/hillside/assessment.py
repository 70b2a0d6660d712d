"""The assessment record of section 6.3, and what it leaves to be retrofitted (6.5.1)."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from seismic.calc.inputs import BadInput, Inputs

Finding = Literal["not_assessed", "compliant", "deficient"]
FINDINGS: dict[Finding, str] = {
    "not_assessed": "Not assessed",
    "compliant": "Compliant",
    "deficient": "Deficient",
}
SUBJECTS = {
    "anchorage": "Floor's anchorage to the uphill foundation",
    "sheathing": "Sheathing of the crawlspace walls",
    "sill_anchorage": "Walls' anchorage to the foundation",
    "floor_connection": "Walls' connection to the floor",
    "foundation": "Foundation",
}
METHODS = {"detailed": "Detailed (6.3.2)", "engineered": "Engineered (6.3.3)"}
_STORABLE = r"^[^\x00]*$"
Name = Annotated[str, StringConstraints(strip_whitespace=True, max_length=120, pattern=_STORABLE)]


class Assessment(Inputs):
    """What was found under the dwelling. Anchorage and walls that were not assessed are retrofitted."""

    anchorage: Finding = "not_assessed"
    sheathing: Finding = "not_assessed"
    sill_anchorage: Finding = "not_assessed"
    floor_connection: Finding = "not_assessed"
    foundation: Finding = "not_assessed"
    method: Literal["detailed", "engineered"] = Field("detailed", description="For walls and foundation.")
    assessor: Name = ""
    design_professional: Name = ""
    assessed_on: date | None = None

    def check(self) -> None:
        if not self.design_professional and (self.anchorage == "compliant" or self.method == "engineered"):
            raise BadInput.at(
                "design_professional",
                "Name the registered design professional. Only one can make an engineered assessment, or "
                "find the uphill anchorage compliant (6.3.3).",
            )

    @property
    def anchorage_needs_retrofit(self) -> bool:
        return self.anchorage != "compliant"

    @property
    def walls_need_retrofit(self) -> bool:
        """Any one deficiency in the walls makes all of section 6.5.5 apply."""
        return {self.sheathing, self.sill_anchorage, self.floor_connection} != {"compliant"}
