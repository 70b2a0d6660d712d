"""The columns of each Quick Check's pasted table."""

from evaluations.calc import rows
from evaluations.calc.overrides import Override
from evaluations.calc.pasted_tables import Column, Table

_NAME = Column("name", "name", r"name|^(wall|line|member|anchor|mark)s?( line)?$", is_text=True)
_DIRECTION = Column("direction", "NS or EW", "dir")
_ONE_WAY = Column("direction", "NS or EW, if in one direction only", "dir")
_THICKNESS = Column("thickness_in", "thickness, in", r"thick|^t\b", "in")
_MATERIAL = Column("material", "material", "material|sheathing")
_FRAMES = Column("frames", "frames", r"frames|\bnf\b")
_STORY = (_DIRECTION, Column("story", "story", "stor"))
_FRAME = (*_STORY, Column("columns", "columns", r"columns$|\bnc\b"), _FRAMES)

TABLES = {
    "walls": Table(
        rows.WallLine,
        (
            _NAME,
            _DIRECTION,
            _THICKNESS,
            Column("share", "share of the story shear", "share"),
            Column(
                "net_length_in",
                "net length in each story, in",
                r"length|stor|floor|level|roof|\d",
                "in",
                True,
            ),
            _MATERIAL,
        ),
    ),
    "wall_steel": Table(
        rows.WallSteel,
        (
            _NAME,
            _THICKNESS,
            Column("layers", "layers", "layer|curtain|face"),
            Column("vertical_bar", "vertical bar size", r"^vert(?!.*spac)"),
            Column("vertical_spacing_in", "vertical bar spacing, in", r"^(?!hor).*spac", "in"),
            Column("horizontal_bar", "horizontal bar size", r"^hor(?!.*spac)"),
            Column("horizontal_spacing_in", "horizontal bar spacing, in", r"^(?!vert).*spac", "in"),
            _MATERIAL,
            _ONE_WAY,
        ),
    ),
    "anchors": Table(
        rows.AnchorRow,
        (
            _NAME,
            Column("wall_weight_psf", "wall weight, psf", "weight", "psf"),
            Column("area_sf", "wall area for one anchor, sf", "area", "sf ft"),
            Column("capacity_lb", "strength of anchor and load path, lb", "capacity|strength", "lb"),
            _ONE_WAY,
        ),
    ),
    "drift": Table(
        rows.DriftRow,
        (
            *_FRAME,
            Column("column_inertia_in4", "I of a typical column, in⁴", r"column|\bic\b", "in"),
            Column("beam_inertia_in4", "I of a typical beam, in⁴", r"beam(?!.*span)|\bib\b", "in"),
            Column("beam_span_ft", "beam span, ft", "span", "ft"),
        ),
    ),
    "flexure": Table(
        rows.FlexureRow,
        (
            *_FRAME,
            Column("beam_modulus_in3", "sum of Z over the beams' fixed ends, in³", "beam", "in"),
            Column("column_modulus_in3", "sum of Z over the columns, in³", "column", "in"),
        ),
    ),
    "braces": Table(
        rows.BraceRow,
        (
            *_STORY,
            Column("braces", "braces", "braces|count|number"),
            Column("length_ft", "length, ft", "length", "ft"),
            Column("span_ft", "horizontal span, ft", "span", "ft"),
            Column("area_in2", "area of one brace, in²", "area", "in"),
            Column("kind", "kind", "kind|type"),
            Column("d_over_t", "d/t", "d.*t"),
        ),
    ),
    "column_shear": Table(
        rows.ColumnShearRow, (*_FRAME, Column("column_area_in2", "sum of column areas, in²", "area", "in"))
    ),
    "column_axial": Table(
        rows.AxialRow,
        (
            _DIRECTION,
            _FRAMES,
            Column("frame_length_ft", "frame length, ft", "length", "ft"),
            Column("column_area_in2", "area of an end column, in²", "area", "in"),
            Column("gravity_kip", "its gravity load, kip", "gravity|load", "kip"),
            _MATERIAL,
        ),
    ),
    "precast_connections": Table(
        rows.PrecastRow,
        (*_FRAME, Column("capacity_kip_ft", "moment strength, kip·ft", "capacity|strength", "kip ft")),
    ),
    "prestress": Table(
        rows.PrestressRow,
        (
            _NAME,
            Column("strand_force_kip", "effective force in a strand, kip", "force", "kip"),
            Column("strands", "strands", "strands"),
            Column("area_in2", "gross area, in²", "area", "in"),
            _ONE_WAY,
        ),
    ),
    "overrides": Table(Override, (_NAME, Column("value", "value", "value"))),
}
