"""A design's warnings, sorted for pages and PDFs."""

from typing import Any

from retrofit.calc import capacity_check, limits
from seismic.calc.results import Notice


def warnings_context(notices: list[Notice]) -> dict[str, Any]:
    return {
        "engineer_reasons": [notice for notice in notices if notice.code in limits.ENGINEER_CODES],
        "shortfalls": [notice for notice in notices if notice.code == capacity_check.CAPACITY_LOWERED],
        "cautions": [notice for notice in notices if notice.code not in limits.NOT_FOR_BUILDING_CODES],
    }
