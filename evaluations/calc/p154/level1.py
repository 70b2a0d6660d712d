"""The Level 1 score of FEMA P-154, and whether a detailed evaluation is required."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from pydantic import Field

from evaluations.calc.p154 import table
from evaluations.calc.p154.inputs import TRIGGERS, UNKNOWN, Level1Inputs
from seismic.calc.formatting import figure
from seismic.calc.results import Notice, Result, Step

SOURCE = "P-154 Level 1"
BASES = {
    "cross_checked": "Table; transcriptions agree",
    "unconfirmed": "Table; unconfirmed",
    "doubtful": "Table; in doubt",
    "entered": "Entered by the screener",
}


@dataclass(frozen=True)
class TableCell:
    key: str
    label: str
    value: float
    table_value: float
    status: table.Confidence | Literal["entered"]


class Level1Result(Result):
    score: float | None = Field(description="Null for soil F or an unknown type.")
    detailed_evaluation: bool = Field(description="The score is below 2.0, or another trigger applies.")
    reasons: list[Notice] = Field(description="Why a detailed evaluation is required.")
    region: str
    cells: list[TableCell] = Field(description="The table values that were used.")


def calculate(inputs: Level1Inputs) -> Level1Result:
    can_score = inputs.building_type != UNKNOWN and inputs.soil != "F"
    keys = ("basic", *inputs.modifiers.values(), "minimum") if can_score else ()
    cells = [_cell(inputs, key) for key in keys]
    steps = [*_region_step(inputs), *(_cell_step(inputs, cell) for cell in cells)]
    score = None
    if cells:
        *terms, minimum = (Decimal(repr(cell.value)) for cell in cells)
        score = max(sum(terms, Decimal(0)), minimum)
        numbers = " + ".join(map(str, terms)).replace("+ -", "− ") + f", at least {minimum}"
        steps.append(Step("Score", "basic score + modifiers", numbers, float(score), "", SOURCE))
    reasons = list(_reasons(inputs, score))
    rule = f"A score under {table.CUT_OFF}, no score, or another trigger"
    steps.append(Step("Detailed evaluation", rule, "", "Yes" if reasons else "No", "", SOURCE))
    return Level1Result(
        score=None if score is None else float(score),
        detailed_evaluation=bool(reasons),
        reasons=reasons,
        region=inputs.region_used,
        cells=cells,
        steps=steps,
        warnings=[*_input_warnings(inputs, can_score), *_cell_warnings(inputs, cells)],
    )


def _cell(inputs: Level1Inputs, key: str) -> TableCell:
    lookup = (inputs.region_used, inputs.building_type, key)
    table_value, entered = float(table.cell(*lookup) or 0), getattr(inputs.overrides, key)
    if entered is None:
        return TableCell(key, table.CELLS[key], table_value, table_value, table.confidence(*lookup))
    return TableCell(key, table.CELLS[key], entered, table_value, "entered")


def _cell_step(inputs: Level1Inputs, cell: TableCell) -> Step:
    basis = f"Type {inputs.building_type}, {table.REGIONS[inputs.region_used].lower()} region"
    replaced = f"The table has {cell.table_value}" if cell.status == "entered" else ""
    return Step(cell.label, replaced or basis, "", cell.value, "", BASES[cell.status])


def _region_step(inputs: Level1Inputs) -> Iterator[Step]:
    if inputs.region is None:
        numbers = f"Ss {figure(inputs.ss or 0)} g, S1 {figure(inputs.s1 or 0)} g"
        name = table.REGIONS[inputs.region_used]
        yield Step("Region", "the higher by Ss and by S1", numbers, name, "", "Thresholds; unconfirmed")


def _reasons(inputs: Level1Inputs, score: Decimal | None) -> Iterator[Notice]:
    if score is not None and score < table.CUT_OFF:
        yield Notice("below_cut_off", f"The score is under {table.CUT_OFF}.")
    if inputs.building_type == UNKNOWN:
        yield Notice("unknown_type", "The building's type is not known.")
    if inputs.soil == "F":
        yield Notice("soil_f", "The building is on soil type F.")
    yield from (Notice(name, f"{text}.") for name, text in TRIGGERS.items() if getattr(inputs, name))


def _input_warnings(inputs: Level1Inputs, can_score: bool) -> Iterator[Notice]:
    if not can_score:
        yield Notice("not_scored", "The method gives no score on soil F, or for an unknown type.")
    elif inputs.soil == UNKNOWN:
        yield Notice("soil_assumed", "The soil is not known, and is taken as D.")
    if inputs.region is None:
        yield Notice(
            "region_unconfirmed", "The region is from Ss and S1, by thresholds that are unconfirmed."
        )
    elif inputs.region_of_site and inputs.region_of_site != inputs.region:
        name = table.REGIONS[inputs.region_of_site].lower()
        yield Notice("region_differs", f"Ss and S1 point to the {name} region, by unconfirmed thresholds.")


def _cell_warnings(inputs: Level1Inputs, cells: Sequence[TableCell]) -> Iterator[Notice]:
    for cell in cells:
        if cell.status == "doubtful":
            doubt = table.DOUBTS[inputs.region_used, inputs.building_type, cell.key]
            yield Notice("doubtful_value", f"{cell.label}: {cell.value} is used, but {doubt}.")
    if any(cell.status == "unconfirmed" for cell in cells):
        yield Notice("unconfirmed_values", "Values marked unconfirmed have one source. Check FEMA's form.")
    if any(cell.value != cell.table_value for cell in cells):
        yield Notice(
            "overridden", "Entered values replace the table's. They apply to this type and region only."
        )
    used = {cell.key for cell in cells}
    if unused := [key for key, value in inputs.overrides if value is not None and key not in used]:
        yield Notice("override_unused", f"Entered, but not part of this score: {', '.join(unused)}.")
