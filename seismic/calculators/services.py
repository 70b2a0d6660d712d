"""Saved calculations and their sheets."""

import math
from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.template.loader import render_to_string

from seismic.accounts.models import Membership
from seismic.buildings.models import Building
from seismic.calc.formatting import figure
from seismic.calc.hazard_levels import SYMBOLS
from seismic.calc.inputs import BadInput
from seismic.calc.results import Notice
from seismic.calculators.methods import METHODS
from seismic.calculators.models import Calculation
from seismic.core import editing
from seismic.core.database.searching import filter_by_words
from seismic.documents import services as documents
from seismic.documents.models import Document

KIND = "calculation-sheet"
ACCELERATIONS = ("ss", "s1", "sds", "sd1")
delete = documents.delete_with_documents


def search(text: str) -> QuerySet[Calculation]:
    return filter_by_words(Calculation.objects.all(), text, ("title", "building__name", "building__caan"))


def create(values: Mapping[str, Any]) -> Calculation:
    title = METHODS[values["method"]].title
    return Calculation.objects.create(
        **{"title": title, **values, **_calculate(values["method"], values["inputs"])}
    )


def update(calculation: Calculation, changes: Mapping[str, Any], seen: editing.Seen) -> Calculation:
    if changes.keys() & {"method", "inputs"}:
        method = changes.get("method", calculation.method)
        changes = {
            **changes,
            "method": method,
            **_calculate(method, changes.get("inputs", calculation.inputs)),
        }
    return editing.update(calculation, changes, seen)


def context(calculation: Calculation) -> dict[str, Any]:
    method = METHODS[calculation.method]
    inputs = method.form.model.read(calculation.inputs)
    result_context = method.context(inputs, method.result.model_validate(calculation.result))
    return result_context | {
        "calculation": calculation,
        "form": method.form.from_query(method.form.as_text(calculation.inputs)),
        "cautions": [
            *_building_mismatches(calculation.building, inputs),
            *_hazard_mismatches(calculation.building, inputs),
            *result_context["cautions"],
        ],
    }


def _building_mismatches(building: Building, inputs: Any) -> list[Notice]:
    """Warns where the inputs differ from the records of the building and its site."""
    design = getattr(inputs, "today", inputs)
    height_ft = getattr(design, "roof_ft", None) or getattr(design, "height_ft", None)
    pairs = (
        ("risk category", getattr(design, "risk_category", None), building.risk_category),
        ("site class", getattr(design, "site_class", None), building.site and building.site.site_class),
        (
            "height",
            height_ft and f"{height_ft:,.0f} ft",
            building.height_ft and f"{building.height_ft:,.0f} ft",
        ),
    )
    return [
        Notice(
            "record_differs",
            f"This calculation takes the {name} as {used}. The building's record has {recorded}.",
        )
        for name, used, recorded in pairs
        if used and recorded and used != recorded
    ]


def _hazard_mismatches(building: Building, inputs: Any) -> list[Notice]:
    """Warns where the accelerations entered differ from the site's values for the same standard."""
    design = getattr(inputs, "today", inputs)
    recorded = building.site.hazard(getattr(design, "standard", "")) if building.site else None
    if not recorded:
        return []
    if recorded.is_out_of_date:
        message = f"The site's class or location changed after its {recorded} values were recorded."
        return [Notice("record_differs", message)]
    pairs = [(name, getattr(design, name, None), recorded.values.get(name)) for name in ACCELERATIONS]
    return [
        Notice(
            "record_differs",
            f"This calculation takes {SYMBOLS[name]} as {figure(used)} g. "
            f"The site's record has {figure(on_record)} g.",
        )
        for name, used, on_record in pairs
        if used and on_record and not math.isclose(used, on_record, rel_tol=0.01)
    ]


def html(calculation: Calculation) -> str:
    return render_to_string(
        "calculators/sheet.html", context(calculation) | {"company": calculation.organization}
    )


def request_sheet(calculation: Calculation, member: Membership) -> Document:
    return documents.request_pdf(
        kind=KIND,
        subject_id=calculation.pk,
        subject_model=Calculation,
        filename=documents.file_name("Calculation", f"{calculation.building} {calculation.title}"),
        html=html(calculation),
        requested_by=member.user.email,
    )


def _calculate(method_key: str, request: Any) -> dict[str, Any]:
    method = METHODS[method_key]
    try:
        inputs = method.form.model.read(request)
        result = method.calculate(inputs)
    except BadInput as error:
        raise error.inside("inputs") from None
    return {"inputs": inputs.model_dump(mode="json"), "result": result.model_dump(mode="json")}
