"""For each method: what an estimate's page and quote show of its design, and the PDF that goes with them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from retrofit.calc.capacity_check import SHORT
from retrofit.calc.methods import FOLDERS, QUICK
from retrofit.methods.hillside import presenting as hillside
from retrofit.methods.notices import warnings_context
from retrofit.methods.quick import presenting
from retrofit.methods.walls import crew
from retrofit.methods.walls import presenting as walls
from retrofit.models import Estimate
from seismic.accounts.models import Membership
from seismic.calc.inputs import BadInput
from seismic.documents.models import Document


@dataclass(frozen=True)
class Companion:
    """The PDF for those who build or check the work."""

    kind: str
    title: str
    button: str
    html: Callable[[Estimate], str]
    request_pdf: Callable[[Estimate, Membership], Document]


COMPANIONS = {
    "house": Companion(crew.KIND, "For the crew", "Make the crew's plan", crew.html, crew.request_pdf),
    "hillside": Companion(
        hillside.PACKAGE_KIND,
        "For the engineer",
        "Make the calculation package",
        hillside.package_html,
        hillside.request_package,
    ),
}
_CONTEXTS: dict[str, Callable[[Any, Any], dict[str, Any]]] = {
    QUICK: presenting.design_context,
    "house": walls.context,
    "hillside": hillside.context,
}


def context(estimate: Estimate) -> dict[str, Any]:
    result = estimate.design
    shown = _CONTEXTS[estimate.method](estimate.house_inputs, result)
    shown["catalog_notes"] = [notice for notice in estimate.catalog_warnings() if notice.code != SHORT]
    return (
        shown
        | warnings_context(result.warnings)
        | {"folder": f"retrofit/methods/{FOLDERS[estimate.method]}/"}
    )


def request_companion(method: str, estimate: Estimate, member: Membership) -> Document:
    if estimate.method != method:
        raise BadInput.at("kind", f"Only an estimate whose method is {method} has this document.")
    return COMPANIONS[method].request_pdf(estimate, member)
