"""The retrofit of a hillside dwelling by FEMA P-1100 chapter 6. Section numbers are that chapter's."""

from retrofit.calc import part_checks
from retrofit.calc.hillside import anchor_hardware, anchors, eligibility, plausibility, takeoff, walls, weight
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.lines import build_lines
from retrofit.calc.hillside.results import HillsideResult, RetrofitScope, ScheduleRow
from retrofit.calc.hillside.sheet import Worksheet
from retrofit.calc.pricing import Prices
from retrofit.calc.rational import total

REVIEW = (
    "A hillside retrofit is an engineered design. A registered design professional must review it, and "
    "detail the collectors and the anchorage into concrete, before it is built."
)


def calculate(hillside: Hillside, prices: Prices) -> HillsideResult:
    sheet = Worksheet(hillside, prices)
    failed, assumed = eligibility.check(sheet)
    parts = {} if failed else _design(sheet)
    return HillsideResult.model_validate(
        {
            "eligible": not failed,
            "failed_criteria": failed,
            "assumed_criteria": assumed,
            "schedule": sheet.schedule,
            "steps": sheet.steps,
            "warnings": sheet.warnings,
        }
        | parts
    )


def _design(sheet: Worksheet) -> dict[str, object]:
    sheet.warn("review_required", REVIEW)
    plausibility.check(sheet)
    scope = _scope(sheet)
    lines = build_lines(sheet.hillside)
    levels = weight.level_weights(sheet, lines)
    weight_lb = total(levels)
    secondary, shear = anchors.design_rows(sheet, weight_lb, lines)
    primary = anchors.primary(sheet, weight_lb, secondary)
    rule = "Forces are at strength level. Anchorage to concrete needs its own overstrength factor"
    sheet.finding("Anchorage to concrete", rule, "", "Not included", "6.5.2.2")
    if scope.anchorage:
        anchor_hardware.choose(sheet, primary, secondary, shear)
    crawlspace_walls = walls.design(sheet, weight_lb, levels, lines)
    foundation = anchors.foundation(sheet, weight_lb, primary, shear)
    _foundation_work(sheet, scope)
    sheet.warnings += part_checks.notices(
        dict.fromkeys(row.hardware for row in sheet.schedule if row.hardware)
    )
    if missing := takeoff.unpriced(sheet.hillside, sheet.schedule):
        sheet.warn(
            "not_priced", f"Needed, but not in the price, and no allowance covers it: {'; '.join(missing)}."
        )
    return {
        "weight_lb": float(weight_lb),
        "retrofit": scope,
        "primary": primary,
        "secondary": secondary,
        "shear": shear,
        "crawlspace_walls": crawlspace_walls,
        "foundation": foundation,
    }


def _scope(sheet: Worksheet) -> RetrofitScope:
    record = sheet.hillside.assessment
    scope = RetrofitScope(
        anchorage=record.anchorage_needs_retrofit,
        walls=record.walls_need_retrofit,
        foundation=record.foundation == "deficient",
    )
    needed = [name for name, is_needed in scope if is_needed]
    rule = "Whatever is deficient, plus any anchorage or walls that were not assessed"
    sheet.finding(
        "To be retrofitted", rule, ", ".join(needed).capitalize(), "Yes" if needed else "None", "6.3.1, 6.5.1"
    )
    if not needed:
        sheet.warn("no_retrofit_needed", "The assessment leaves nothing to retrofit.")
    return scope


def _foundation_work(sheet: Worksheet, scope: RetrofitScope) -> None:
    """Schedules foundation work. An allowance also covers a sound one that takes new anchors or walls."""
    hillside = sheet.hillside
    if scope.foundation:
        sheet.needs_engineer(
            "The foundation is deficient. Its forces are given, but its repair is not designed."
        )
    if is_priced := scope.foundation or (hillside.allowances.foundation and sheet.schedule):
        sheet.schedule.append(
            ScheduleRow(
                use="Foundation work", place="Foundation", quantity=1, unit="job", allowance="foundation"
            )
        )
    if hillside.assessment.foundation == "not_assessed":
        price = "Its allowance may not cover what it needs." if is_priced else "No work on it is priced."
        sheet.warn("foundation_not_assessed", f"The foundation has not been assessed. {price}")
