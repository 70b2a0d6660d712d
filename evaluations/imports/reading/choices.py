"""The choices that a user can make about a file, and the problems and questions that reading it raises."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, NamedTuple

from pydantic import Field, field_validator

from evaluations.imports.reading.fields import TARGETS
from evaluations.imports.reading.unknown_words import ANSWERS, WordQuestion, field_of
from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Whole

Name = Annotated[str, Field(max_length=120, pattern=r"^[^\x00]*$")]
# Each question has its text, and a label for each answer.
QUESTIONS = {
    "area_unit": ("What are the areas in?", {"sf": "Square feet", "m2": "Square meters"}),
    "height_unit": ("What are the heights in?", {"ft": "Feet", "m": "Meters"}),
    "dates": ("Which comes first in the dates?", {"month_first": "Month", "day_first": "Day"}),
    "decimal_mark": (
        "What is 1,200 or 1.200?",
        {"point": "1,200 is twelve hundred", "comma": "1.200 is twelve hundred"},
    ),
    "exchanged_coordinates": (
        "Some latitudes and longitudes look exchanged.",
        {"exchange": "Exchange them", "keep": "Keep them as they are"},
    ),
    "lost_zeros": (
        "Some ids differ from the register's only in their zeros, as 42 from 0042.",
        {"same": "The same buildings", "different": "Different buildings"},
    ),
    "repeated_rows": (
        "Some rows are equal in every cell. How many buildings are they?",
        {"once": "One building, listed again", "each": "A building for each row"},
    ),
    "doubtful_matches": (
        "Some rows may or may not be buildings that the register already has. Which are they?",
        {"same": "The same buildings: change them", "different": "Different buildings: add them"},
    ),
    "sheet_names": (
        "Is each sheet a campus?",
        {"campus": "Yes, use its name as the campus", "ignore": "No"},
    ),
    "hidden_rows": (
        "Some rows are hidden or filtered out. Should they be imported?",
        {"import": "Import them", "skip": "Leave them out"},
    ),
    "current_rating": (
        "Some buildings would have a rating with a date and one without. Which is current?",
        {"worse": "The worse one, for now", "file": "The file's", "register": "The register's"},
    ),
}


class Choices(Inputs):
    """How to read the file. A choice that is left out is detected or assumed, and the preview says so."""

    sheet: Name | None = None
    heading_row: Annotated[int, Whole(1, 1000)] | None = None
    mapping: dict[Name, str] = Field(
        {}, max_length=500, description="Maps each heading to a field, `extra` or `ignore`."
    )
    keep_unmatched: bool = Field(False, description="Keep every other column as an extra field.")
    area_unit: Literal["sf", "m2"] | None = None
    height_unit: Literal["ft", "m"] | None = None
    dates: Literal["month_first", "day_first"] | None = None
    decimal_mark: Literal["point", "comma"] | None = None
    exchanged_coordinates: Literal["exchange", "keep"] | None = None
    lost_zeros: Literal["same", "different"] | None = None
    # A preview's fingerprint includes this model's repr. This answer is left out of the repr, and counts
    # toward the fingerprint only if the question was asked.
    current_rating: Literal["worse", "file", "register"] | None = Field(None, repr=False)
    # These answers count toward the fingerprint through the rows that they create or change.
    repeated_rows: Literal["once", "each"] | None = Field(None, repr=False)
    doubtful_matches: Literal["same", "different"] | None = Field(None, repr=False)
    sheet_names: Literal["campus", "ignore"] | None = Field(None, repr=False)
    hidden_rows: Literal["import", "skip"] | None = Field(None, repr=False)
    words: dict[Name, str] = Field(
        {},
        max_length=1000,
        repr=False,
        description="Maps the `name` of each question about an unknown word to one of its `answers`.",
    )

    @field_validator("words")
    @classmethod
    def _each_answer_fits_its_field(cls, words: dict[str, str]) -> dict[str, str]:
        for question, answer in words.items():
            if not (answers := ANSWERS.get(field_of(question))):
                raise ValueError(f"“{question}” is not a question about a word.")
            if answer not in answers:
                raise ValueError(f"The answer to “{question}” must be one of: {', '.join(answers)}.")
        return words

    @field_validator("mapping", mode="before")
    @classmethod
    def _null_is_ignore(cls, mapping: object) -> object:
        """Treats null as "ignore", so that a client can send back the mapping that it read."""
        return (
            {key: target or "ignore" for key, target in mapping.items()}
            if isinstance(mapping, dict)
            else mapping
        )

    @field_validator("mapping")
    @classmethod
    def _each_field_once(cls, mapping: dict[str, str]) -> dict[str, str]:
        taken: dict[str, str] = {}
        for heading, target in mapping.items():
            if target not in TARGETS:
                raise ValueError(f"“{heading}” must be mapped to one of: {', '.join(TARGETS)}.")
            if target not in ("extra", "ignore") and taken.setdefault(target, heading) != heading:
                raise ValueError(f"“{taken[target]}” and “{heading}” cannot both be {TARGETS[target]}.")
        return mapping


class Problem(NamedTuple):
    """An error keeps its row from being imported.

    A warning asks for a check, and a note says what was skipped.
    """

    row: int
    column: str
    message: str
    severity: Literal["error", "warning", "note"]


@dataclass
class Findings:
    choices: Choices
    problems: list[Problem] = field(default_factory=list)
    bad_rows: set[int] = field(default_factory=set)
    # These are the questions that the file raises, each with its chosen or assumed answer, if any.
    asked: dict[str, str | None] = field(default_factory=dict)
    reasons: dict[str, str] = field(default_factory=dict)
    words: list[WordQuestion] = field(default_factory=list)
    # These messages are never gathered with others that differ only in their values.
    separate_causes: set[str] = field(default_factory=set)
    # This holds the text of the cells that cannot be read, by row and heading.
    kept_cells: dict[int, dict[str, str]] = field(default_factory=dict)
    # These rows were skipped because they are labeled as totals.
    total_rows: list[int] = field(default_factory=list)
    # These sheets have like headings. They are joined, unless the user chose one sheet.
    like_sheets: list[str] = field(default_factory=list)
    joined_sheets: list[str] = field(default_factory=list)

    def error(self, row: int, column: str, message: str) -> None:
        self.problems.append(Problem(row, column, message, "error"))
        self.bad_rows.add(row)

    def warn(self, row: int, column: str, message: str) -> None:
        self.problems.append(Problem(row, column, message, "warning"))

    def note(self, row: int, column: str, message: str) -> None:
        self.problems.append(Problem(row, column, message, "note"))

    def ask(self, question: str, assumed: str | None = None) -> str | None:
        """Records that the file raises this question. Returns the user's answer, or else the assumed one."""
        self.asked[question] = getattr(self.choices, question) or assumed
        return self.asked[question]
