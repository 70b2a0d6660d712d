"""A calculation's result, with the one list of steps that feeds the page, the API and the PDF."""

from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict


@dataclass(frozen=True, slots=True)
class Step:
    label: str
    formula: str
    numbers: str
    value: int | float | str
    unit: str
    clause: str


@dataclass(frozen=True, slots=True)
class Notice:
    code: str
    message: str


class Result(BaseModel):
    model_config = ConfigDict(frozen=True)

    steps: list[Step]
    warnings: list[Notice]
