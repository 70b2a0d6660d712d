from typing import Any

from django import template

from seismic.calculators.methods import METHODS
from seismic.calculators.models import Calculation

register = template.Library()


@register.inclusion_tag("calculators/base_shear_summary.html")
def base_shear_summary(calculation: Calculation) -> dict[str, Any]:
    """Shows nothing for a calculation that has no base shear."""
    force_level = METHODS[calculation.method].force_level
    return {
        "force_level": force_level,
        "base_shear_kip": force_level and calculation.result["base_shear_kip"],
    }
