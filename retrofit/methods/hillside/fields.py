"""The hillside form's fields, in the groups of its inputs."""

from typing import Any

from django import forms

from retrofit.calc.hillside import assessment, eligibility, wall_inputs
from retrofit.calc.hillside.inputs import JOG, WALLS, Allowances, Hillside, Weights
from retrofit.calc.hillside.wall_inputs import InteriorWall
from seismic.calc.formatting import as_typed
from seismic.calc.inputs import Inputs
from seismic.calc.pasted_tables import Column
from seismic.core.forms.fields import DateInput, SegmentedRadio, TableField
from seismic.core.forms.inputs import input_field

Fields = dict[str, forms.Field]

_PANEL = (
    Column("length_ft", "length", "length", wall_inputs.LENGTH),
    Column("height_ft", "height", "height", wall_inputs.HEIGHT),
)
_PROPRIETARY = (
    *_PANEL,
    Column("capacity_lb", "capacity", "capacity|shear", wall_inputs.CAPACITY),
    Column("stiffness_lb_in", "stiffness", "stiffness", wall_inputs.STIFFNESS),
)
_OFFSET = (
    Column("at_ft", "place", r"place|\bat\b", wall_inputs.LENGTH),
    Column("offset_ft", "jog", "jog|offset", JOG),
)


def _numbers(model: type[Inputs], **texts: tuple[str, str]) -> Fields:
    """Builds fields from each number's label and help text. An empty one takes the default that it shows."""
    fields: Fields = {}
    for name, (label, help_text) in texts.items():
        default = model.model_fields[name].default
        shown = as_typed(default) if isinstance(default, int | float) else False
        fields[name] = input_field(model, name, label, help_text=help_text, initial=None, placeholder=shown)
    return fields


def _table(columns: tuple[Column, ...], label: str, help_text: str) -> TableField:
    field = TableField(columns, label=label, help_text=help_text, required=False)
    field.widget.attrs["rows"] = 3
    return field


def _segments(label: str, choices: dict[Any, str], default: str = "") -> forms.ChoiceField:
    """The default is sent as nothing, which keeps it out of links."""
    options = {"" if value == default else value: name for value, name in choices.items()}
    return forms.ChoiceField(label=label, choices=options, widget=SegmentedRadio, required=False)


def _question(number: int) -> forms.Field:
    return forms.TypedChoiceField(
        label=f"{number}. {eligibility.CRITERIA[number].question}",
        choices={"yes": "Yes", "no": "No", "": "Not known"},
        coerce=lambda answer: answer == "yes",
        # The figures answer three of them. An answer sent through the API must still survive an edit.
        widget=forms.HiddenInput if number in eligibility.MEASURED_CRITERIA else SegmentedRadio,
        required=False,
    )


def _wall(key: str) -> Fields:
    start = "uphill" if key in ("left_wall", "right_wall", "slope_wall") else "the left"
    fields: Fields = {}
    if origin := {"cross_wall": "the uphill foundation", "slope_wall": "the left wall"}.get(key):
        fields["position_ft"] = input_field(InteriorWall, "position_ft", f"From {origin}", required=False)
    panels = (
        f"One line for each sheathed stretch or step, from {start}: length and height in feet, as “8 4.5”."
    )
    proprietary = (
        "In place of panels. One line each: length and height in feet, allowable shear in lb, lb/in."
    )
    return (
        fields
        | _numbers(InteriorWall, height_ft=("Height, if level", ""))
        | {"panels": _table(_PANEL, "Or its panels", panels)}
        | _numbers(
            InteriorWall,
            openings_ft=("Vents and doors between panels", "Their total length."),
            concrete_length_ft=("Length in concrete or block", "Only where it reaches the floor."),
            concrete_height_ft=("Height of that concrete", ""),
        )
        | {"proprietary": _table(_PROPRIETARY, "Proprietary walls", proprietary)}
    )


_MAIN = _numbers(
    Hillside,
    uphill_length_ft=("Uphill foundation", "Its length."),
    depth_ft=("Depth", "From the uphill foundation to the downhill wall."),
    stories_above_base=("Stories", "On the base-level floor, the lowest framed one."),
    tallest_wall_ft=("Tallest stud wall", "Under that floor."),
    slope=("Slope", "Such as 1 in 3, 35% or 0.35."),
    sds=("SDS", "The site's design acceleration."),
    weight_lb=(
        "Seismic weight",
        "The floor and all above it, with half the walls below. If empty, it is built up.",
    ),
)
# A phone's number pad has no slash or percent sign.
_MAIN["slope"].widget.attrs["inputmode"] = "text"
_ANCHORS: Fields = {
    "offsets": _table(
        _OFFSET,
        "Offsets in the uphill foundation",
        "One line each, in feet: its place from the left end, looking uphill, and how far the foundation "
        "jogs downhill there, as “24 6”. A jog uphill is negative.",
    ),
    **_numbers(
        Hillside, center_of_mass_ft=("Center of mass", "From the uphill foundation. If empty: the middle.")
    ),
    "combined_anchors": forms.BooleanField(
        label="Secondary anchors serve as shear anchors too", required=False
    ),
}
_UPPER = _numbers(
    Hillside,
    upper_walls=(
        "Shear walls over the uphill foundation",
        "How many, in the first story. Each gets two tie-downs.",
    ),
    upper_walls_ft=("Their total length", ""),
    upper_wall_uplift_lb=("Uplift at their own strength", "Limits the tie-down force."),
)
_OUTSIDE = _numbers(
    Hillside,
    story_height_ft=("Story height", ""),
    overturning_lb_ft=("Superstructure's overturning moment", "At R = 4. If empty: by ASCE 7 12.8.3."),
    sheathing_stiffness_kip_in=("Sheathing stiffness, Ga", "If empty: 11 to 28 by nailing, unconfirmed."),
    tie_down_stiffness_lb_in=("Tie-down stiffness, kt", "The default is unconfirmed."),
    post_stiffness_lb=(
        "End post stiffness, EA",
        "The default is two 2x4s at E = 1,600,000 psi, unconfirmed.",
    ),
    concrete_wall_psf=("Weight of concrete walls", "The default is 8 in thick."),
    concrete_anchorage_plf=(
        "Anchorage force of concrete walls",
        "At strength level. If empty: by ASCE 7 12.14.7.5.",
    ),
)
_QUALIFIED = forms.BooleanField(
    label="Any proprietary walls are qualified by AC436, FEMA P-795 or ASTM D7989, or approved as equal",
    required=False,
)
_ASSESSED_BY: Fields = {
    "method": _segments("Method for walls and foundation", assessment.METHODS, "detailed"),
    "assessor": forms.CharField(label="Assessed by", max_length=120, required=False),
    "design_professional": forms.CharField(
        label="Registered design professional",
        help_text="Needed for an engineered assessment, or to find the uphill anchorage compliant.",
        max_length=120,
        required=False,
    ),
    "assessed_on": forms.DateField(label="Date", widget=DateInput, required=False),
}

UNGROUPED: Fields = _MAIN | _ANCHORS | _UPPER | _OUTSIDE | {"proprietary_qualified": _QUALIFIED}
GROUPS: dict[str, Fields] = {
    "criteria": {str(number): _question(number) for number in eligibility.CRITERIA},
    "assessment": {
        name: _segments(subject, assessment.FINDINGS, "not_assessed")
        for name, subject in assessment.SUBJECTS.items()
    }
    | _ASSESSED_BY,
    "weights": _numbers(
        Weights,
        roof_psf=("Roof with ceiling", "Asphalt 15, light tile 21, clay tile 27."),
        floor_psf=("Each floor", "Carpet 10, wood 12, ceramic 15."),
        partition_psf=("Partitions", "Per square foot of floor."),
        wall_psf=("Outside walls", "Wood siding 8, stucco 15."),
        crawlspace_wall_psf=("Crawlspace stud walls", "Half of their weight counts."),
        other_lb=("Decks and other weight", ""),
    ),
    "allowances": _numbers(
        Allowances,
        primary_anchor=("One engineered primary anchor", ""),
        secondary_anchor=("One engineered secondary or combined anchor", ""),
        shear_anchor=("One engineered shear anchor", ""),
        tie_down=("One engineered tie-down", ""),
        proprietary_wall=("One proprietary wall", ""),
        foundation=("All foundation work", ""),
    ),
    **{key: _wall(key) for key in WALLS},
}
FOLDS: dict[str, tuple[str, list[str]]] = {
    "weights": ("Build the weight up instead", [f"weights_{name}" for name in GROUPS["weights"]]),
    "anchors": ("Offsets and anchors", list(_ANCHORS)),
    "assessed_by": ("Who assessed it", [f"assessment_{name}" for name in _ASSESSED_BY]),
    "upper": ("First-story walls", list(_UPPER)),
    "allowances": ("Allowances", [f"allowances_{name}" for name in GROUPS["allowances"]]),
    "outside": ("Values from outside the chapter", [*_OUTSIDE, "proprietary_qualified"]),
}
