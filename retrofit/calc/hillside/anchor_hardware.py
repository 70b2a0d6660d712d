"""Hardware and collectors for the uphill anchors (6.5.4)."""

from fractions import Fraction

from retrofit.calc.catalog import Part
from retrofit.calc.hillside import fastening
from retrofit.calc.hillside.fastening import Stretch
from retrofit.calc.hillside.results import Primary, ScheduleRow, SpacedAnchors
from retrofit.calc.hillside.sheet import Worksheet, allowable, count_up, reported_demand
from retrofit.calc.rational import to_fraction, total
from seismic.calc.formatting import figure

UPHILL = "Uphill foundation"


def choose(sheet: Worksheet, primary: Primary, secondary: SpacedAnchors, shear: SpacedAnchors) -> None:
    forces = sheet.anchor_forces
    sheet.to_allowable("Primary anchor", max(forces.primary_lb))
    places_by_force: dict[Fraction, list[str]] = {}
    for anchor, force_lb in zip(primary.anchors, forces.primary_lb, strict=True):
        places_by_force.setdefault(force_lb, []).append(figure(anchor.at_ft))
    for force_lb, places in places_by_force.items():
        note = f"At {', '.join(places)} ft"
        item = ScheduleRow(use="Primary anchors", place=UPHILL, note=note, quantity=len(places))
        sheet.hold_downs_for(allowable(force_lb), item, "primary_anchor")
    tension_lb = sheet.to_allowable("Secondary anchor", forces.secondary_lb)
    shear_lb = sheet.to_allowable("Shear anchor", forces.shear_lb)
    strips = [Stretch(sheet.hillside.floor.length_ft / shear.count, shear_lb)] * shear.count
    if sheet.hillside.combined_anchors:
        _combined(sheet, secondary, shear)
    else:
        _separate(sheet, secondary.count, tension_lb, strips)
    _collectors(sheet, primary, secondary)
    if sheet.hillside.uphill_wall:
        sheet.needs_engineer(
            "The floor stands on a wall above the uphill foundation. The anchors must reach down past that "
            "wall, and the horizontal forces given here increase with the anchors' angle."
        )


def _combined(sheet: Worksheet, secondary: SpacedAnchors, shear: SpacedAnchors) -> None:
    both = f"{figure(secondary.force_lb)} lb of tension with {figure(shear.force_lb)} lb of shear"
    sheet.finding("Combined anchors", "Tension and shear act together", both, "Engineered", "6.5.4.3")
    sheet.needs_engineer(
        f"Each combined anchor must carry {both}, at strength level. No catalog part is rated for both."
    )
    use = "Combined secondary and shear anchors"
    sheet.schedule.append(
        ScheduleRow(use=use, place=UPHILL, quantity=secondary.count, allowance="secondary_anchor")
    )


def _separate(sheet: Worksheet, count: int, tension_lb: Fraction, strips: list[Stretch]) -> None:
    strip = strips[0]
    hold_downs: list[Part | None] = [
        part for part in sheet.parts("hold_down") if to_fraction(part.capacity) >= tension_lb
    ]
    pairs = [
        (hold_down, shear_part)
        for hold_down in hold_downs or [None]
        for shear_part in (*sheet.parts("bolt"), *sheet.parts("side_plate"))
        if strip.fits(shear_part) and _rods_agree(hold_down, shear_part)
    ]

    def cost(pair: tuple[Part | None, Part]) -> Fraction:
        hold_down, shear_part = pair
        shear_cost = len(strips) * strip.count(shear_part) * sheet.cost(shear_part)
        return shear_cost + (count * sheet.cost(hold_down) if hold_down else 0)

    hold_down, shear_part = min(pairs, key=cost) if pairs else (None, None)
    item = ScheduleRow(
        use="Secondary anchors", place=UPHILL, quantity=count, demand=reported_demand(tension_lb)
    )
    if hold_down:
        sheet.schedule.append(item.model_copy(update={"hardware": hold_down.hardware}))
    else:
        hold_down = sheet.hold_downs_for(tension_lb, item, "secondary_anchor")
    rod_in = hold_down.rod_in if hold_down else None
    rule = "Where both are rods, neither is thinner than the other"
    verdict = f"{figure(rod_in)} in" if rod_in else "To match"
    sheet.finding(
        "Rod diameter", rule, "A bolt counts as a rod; a side plate does not", verdict, "6.5.4.2, 6.5.4.3"
    )
    if shear_part:
        note = f"{strip.count(shear_part)} at each of {len(strips)} places"
        sheet.schedule.append(fastening.schedule_row("Shear anchors", UPHILL, shear_part, strips, note))
        fastening.fasten(sheet, "Shear ties", UPHILL, "tie", strips)
    else:
        _engineered_shear(sheet, strips, rod_in)


def _rods_agree(hold_down: Part | None, shear_part: Part) -> bool:
    if shear_part.kind == "side_plate":
        return hold_down is None or (shear_part.rod_in or 0) <= (hold_down.rod_in or 0)
    return hold_down is not None and hold_down.rod_in is not None and hold_down.rod_in == shear_part.rod_in


def _engineered_shear(sheet: Worksheet, strips: list[Stretch], rod_in: float | None) -> None:
    demand_lb, rod = strips[0].demand_lb, f"{figure(rod_in)} in rod" if rod_in else "rod"
    sheet.needs_engineer(
        f"Shear anchors must each carry {figure(demand_lb)} lb at allowable stress. Nothing in the catalog "
        f"does so in {figure(strips[0].length_ft * 12, 3)} in and also matches the secondary anchors' {rod}."
    )
    item = ScheduleRow(
        use="Shear anchors",
        place=UPHILL,
        quantity=len(strips),
        demand=reported_demand(demand_lb),
        allowance="shear_anchor",
    )
    sheet.schedule.append(item)


def _collectors(sheet: Worksheet, primary: Primary, secondary: SpacedAnchors) -> None:
    floor = sheet.hillside.floor
    depths = [floor.depth_at(x_ft) for x_ft in floor.strip_middles(secondary.count)]
    primary_depths = [floor.depth_at(to_fraction(anchor.at_ft)) for anchor in primary.anchors]
    collectors = zip(sheet.anchor_forces.primary_lb, primary_depths, strict=True)
    heaviest_lb, heaviest_ft = max(collectors, key=lambda each: each[0] / each[1])
    for name, force_lb, depth_ft, section in (
        ("Primary", heaviest_lb, heaviest_ft, "6.5.4.1"),
        ("Secondary", sheet.anchor_forces.secondary_lb, min(depths), "6.5.4.2"),
    ):
        numbers = f"{figure(force_lb)} / {figure(depth_ft)}"
        label = f"{name} collector to floor"
        sheet.step(label, "anchor force / depth of floor", numbers, force_lb / depth_ft, "lb/ft", section)
    primary_ft, secondary_ft = total(primary_depths), total(depths)
    length_ft = count_up(primary_ft + secondary_ft)
    formula = "the floor's full depth at each primary and secondary anchor"
    numbers = f"{figure(primary_ft)} + {figure(secondary_ft)}"
    sheet.step("Collectors", formula, numbers, length_ft, "ft", "6.5.4.1, 6.5.4.2")
    sheet.schedule.append(
        ScheduleRow(use="Collectors", place=UPHILL, quantity=length_ft, unit="ft", book_code="collector")
    )
