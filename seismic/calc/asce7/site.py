"""Converts mapped accelerations and a site class to design values: ASCE 7 section 11.4."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from seismic.calc.asce7 import coefficients
from seismic.calc.asce7.category import design_category
from seismic.calc.asce7.coefficients import SiteClass
from seismic.calc.asce7.editions import NAMES, RiskCategory, Standard, cite
from seismic.calc.formatting import figure
from seismic.calc.inputs import BadInput, Inputs
from seismic.calc.quantities import Number
from seismic.calc.results import Notice, Result, Step
from seismic.calc.tables import entries_used, interpolate

ACCELERATION = Number(0.001, 10, "g")
Acceleration = Annotated[float, ACCELERATION]
Coefficient = Annotated[float, Number(0.5, 5)]
SourceNote = Annotated[str, Field(max_length=300, pattern=r"^[^\x00]*$", description="Printed on the sheet.")]
NO_TABLES = "ASCE 7-22 has no Fa and Fv tables: its design values come from the USGS."


class SiteInputs(Inputs):
    """Mapped accelerations and a site class. The results are the tables' values, before any exception."""

    ss: Acceleration
    s1: Acceleration
    site_class: SiteClass
    risk_category: RiskCategory = "II"
    standard: Standard = "asce7-16"
    fa: Coefficient | None = Field(None, description="Overrides the table's value.")
    fv: Coefficient | None = Field(None, description="Overrides the table's value.")

    hazard_source: SourceNote = ""

    @model_validator(mode="after")
    def _check_table_exists(self) -> Self:
        check_mapped(self.standard, self.site_class)
        return self


class SiteResult(Result):
    fa: float
    fv: float
    sms: float
    sm1: float
    sds: float
    sd1: float
    design_category: str


@dataclass(frozen=True, slots=True)
class Amplified:
    fa: float
    fv: float
    sms: float
    sm1: float
    sds: float
    sd1: float
    steps: list[Step]
    warnings: list[Notice]


def check_mapped(standard: str, site_class: str) -> None:
    if standard not in coefficients.TABLES:
        raise BadInput.at("standard", f"{NO_TABLES} Look them up, and give SDS and SD1.")
    if reason := coefficients.site_class_error(standard, site_class):
        raise BadInput.at("site_class", reason)


def amplify(
    standard: str, site_class: str, ss: float, s1: float, fa: float | None = None, fv: float | None = None
) -> Amplified:
    fa_row, fv_row = coefficients.TABLES[standard][site_class]
    is_filled_in = (
        site_class == "E" and standard == "asce7-16" and ((ss > 0.75 and not fa) or (s1 > 0.1 and not fv))
    )
    fa, fa_step = _coefficient(
        "Fa", fa, f"class {site_class}, by Ss", ss, coefficients.SS, fa_row, cite(standard, "Table 11.4-1")
    )
    fv, fv_step = _coefficient(
        "Fv", fv, f"class {site_class}, by S1", s1, coefficients.S1, fv_row, cite(standard, "Table 11.4-2")
    )
    sms, sm1 = fa * ss, fv * s1
    sds, sd1 = 2 * sms / 3, 2 * sm1 / 3
    steps = [
        fa_step,
        fv_step,
        Step(
            "MCE, short period",
            "SMS = Fa Ss",
            f"{figure(fa)} × {figure(ss)}",
            sms,
            "g",
            cite(standard, "Eq. 11.4-1"),
        ),
        Step(
            "MCE, 1 s", "SM1 = Fv S1", f"{figure(fv)} × {figure(s1)}", sm1, "g", cite(standard, "Eq. 11.4-2")
        ),
        Step(
            "Design, short period",
            "SDS = 2/3 SMS",
            f"2/3 × {figure(sms)}",
            sds,
            "g",
            cite(standard, "Eq. 11.4-3"),
        ),
        Step("Design, 1 s", "SD1 = 2/3 SM1", f"2/3 × {figure(sm1)}", sd1, "g", cite(standard, "Eq. 11.4-4")),
    ]
    warnings = [_CLASS_E_FILLED_IN] if is_filled_in else []
    if s1 > ss:
        warnings.append(_LOOK_SWAPPED)
    if ss > 4 or s1 > 2:
        warnings.append(_LOOK_TOO_HIGH)
    return Amplified(fa, fv, sms, sm1, sds, sd1, steps, warnings)


def calculate(site: SiteInputs) -> SiteResult:
    values = amplify(site.standard, site.site_class, site.ss, site.s1, site.fa, site.fv)
    category = design_category(site.standard, values.sds, values.sd1, site.s1, site.risk_category)
    warnings = [
        *values.warnings,
        *source_notices(site.hazard_source, site.standard, site.site_class, {"Ss": site.ss, "S1": site.s1}),
    ]
    if coefficients.needs_site_study(site.standard, site.site_class, site.ss, site.s1):
        warnings.insert(0, _SITE_STUDY)
    warnings += category_a_notices(site.ss, site.s1, str(category.value))
    return SiteResult(
        fa=values.fa,
        fv=values.fv,
        sms=values.sms,
        sm1=values.sm1,
        sds=values.sds,
        sd1=values.sd1,
        design_category=str(category.value),
        steps=[*values.steps, category],
        warnings=warnings,
    )


def category_a_notices(ss: float | None, s1: float | None, category: str) -> list[Notice]:
    return [_CATEGORY_A_ALLOWED] if ss and s1 and ss <= 0.15 and s1 <= 0.04 and category != "A" else []


def source_notices(
    source: str, standard: str, site_class: str | None, given: Mapping[str, float | None]
) -> list[Notice]:
    """Warns when the inputs no longer match their noted source.

    Each edition has its own maps, and design values are valid for one site class only.
    """
    named = source and re.match(r"(ASCE 7-\d\d)(?:, class ([\w-]+))?:", source)
    if named and (named[1] != NAMES[standard] or named[2] not in (None, site_class)):
        message = (
            f"The hazard values were recorded for {named[0].rstrip(':')}. Look them up again for this choice."
        )
        return [Notice("hazard_mismatch", message)]
    for symbol, noted in re.findall(r"\b(Ss|S1|SDS|SD1) (\d+(?:\.\d+)?)", source) if named else ():
        if (value := given.get(symbol)) and figure(value) != noted:
            message = (
                f"{symbol} is {figure(value)}, but its noted source gave {noted}. Correct or clear the note."
            )
            return [Notice("source_differs", message)]
    return []


def _coefficient(
    name: str,
    typed: float | None,
    row_name: str,
    x: float,
    xs: tuple[float, ...],
    ys: tuple[float, ...],
    clause: str,
) -> tuple[float, Step]:
    label = f"Site coefficient {name}"
    from_table = interpolate(x, xs, ys)
    if typed:
        return typed, Step(label, "as entered", f"the table gives {figure(from_table)}", typed, "", clause)
    return from_table, Step(label, row_name, entries_used(x, xs, ys), from_table, "", clause)


_SITE_STUDY = Notice(
    "section_11_4_8",
    "Section 11.4.8 asks for a site-specific study here, unless one of its exceptions is used. These are the "
    "tables' values, before any exception.",
)
_CLASS_E_FILLED_IN = Notice(
    "unconfirmed_value",
    "ASCE 7-16 leaves these class E coefficients blank, and tools fill them in differently. These are the "
    "2015 NEHRP values; you can enter your own Fa and Fv.",
)
_LOOK_SWAPPED = Notice("unusual_input", "S1 is above Ss, which the maps never give. Are they swapped?")
_LOOK_TOO_HIGH = Notice(
    "unusual_input", "Ss above 4 g or S1 above 2 g is very high. Check the values and their unit."
)
_CATEGORY_A_ALLOWED = Notice(
    "category_a_allowed", "With Ss at most 0.15 and S1 at most 0.04, design category A is also permitted."
)
