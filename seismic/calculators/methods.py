"""The calculators, each with its inputs, calculation, form and the plots that go with its answer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from seismic.calc import plots
from seismic.calc.asce7 import elf, site
from seismic.calc.older import boca, ubc88
from seismic.calc.results import Result
from seismic.calculators.forms.asce7 import ElfForm
from seismic.calculators.forms.older import BocaForm, UbcForm
from seismic.calculators.forms.site_hazard import SiteForm, SiteHazardForm

# With these, the force shown cannot be used as it stands.
SEVERE_CODES = {"elf_not_permitted", "system_not_permitted", "system_too_tall", "hazard_mismatch"}


@dataclass(frozen=True)
class Method:
    key: str
    tab: str
    title: str
    form: type[SiteHazardForm[Any]]
    calculate: Callable[[Any], Result]
    result: type[Result]
    answer: str
    # The design level of its base shear, if it gives one.
    force_level: str = ""

    @property
    def url(self) -> str:
        return reverse("calculators:calculator", args=[self.key])

    def context(self, inputs: Any, result: Any) -> dict[str, Any]:
        """What its page, a saved calculation and its sheet all show."""
        context: dict[str, Any] = {"method": self, "inputs": inputs, "result": result}
        notices = [*result.warnings]
        if isinstance(result, elf.ElfResult):
            context["spectrum"] = plots.elf_plot(inputs, result)
            context["stories"] = plots.story_plot(result.levels) if result.levels else None
        elif comparison := getattr(result, "comparison", None):
            context["spectrum"] = plots.elf_plot(inputs.today, comparison.today)
            context["bars"] = plots.bars(comparison.as_designed_kip, comparison.today_kip)
            notices += comparison.today.warnings
        elif isinstance(result, site.SiteResult):
            context["spectrum"] = plots.site_plot(result.sds, result.sd1)
        context["grave"] = [notice for notice in notices if notice.code in SEVERE_CODES]
        context["cautions"] = [notice for notice in notices if notice.code not in SEVERE_CODES]
        return context


METHODS = {
    method.key: method
    for method in (
        Method(
            "asce7-elf",
            "ASCE 7",
            "ASCE 7 equivalent lateral force",
            ElfForm,
            elf.calculate,
            elf.ElfResult,
            "elf",
            "strength",
        ),
        Method(
            "site",
            "Site values",
            "Site coefficients and design category",
            SiteForm,
            site.calculate,
            site.SiteResult,
            "site",
        ),
        Method(
            "boca",
            "BOCA",
            "BOCA base shear",
            BocaForm,
            boca.calculate,
            boca.BocaResult,
            "older",
            "allowable stress",
        ),
        Method(
            "ubc88",
            "UBC 1988",
            "UBC 1988 base shear",
            UbcForm,
            ubc88.calculate,
            ubc88.UbcResult,
            "older",
            "allowable stress",
        ),
    )
}
