"""The rating form's table of building, site and code data. Each value has a single source."""

from typing import Any

from evaluations.calc import systems
from evaluations.calc.inputs import Tier1Inputs
from evaluations.calc.presenting import demands, site_class_label
from evaluations.calc.tier1 import Tier1Result
from evaluations.models import Evaluation
from evaluations.screening import score_sync
from evaluations.services import discrepancies
from evaluations.services.evaluations import is_based_on_screening, other_ratings
from seismic.buildings.models import Building, Site
from seismic.calc.building_types import TYPE_CHOICES
from seismic.calc.formatting import figure

Row = tuple[str, Any, str]
PREVIOUS = ("Most recent rating", "Second most recent rating", "Third most recent rating")


def groups(evaluation: Evaluation) -> list[tuple[str, list[Row]]]:
    building, inputs, outcome = evaluation.building, evaluation.inputs, evaluation.outcome
    period = [] if is_based_on_screening(evaluation) else _period(outcome)
    checklists = (
        "Tier 1 checklists included?",
        _yes_no(outcome is not None),
        "Appendix B" if outcome else "",
    )
    return [
        ("Building", [*_building(evaluation, inputs), *period]),
        ("Site", [*_shaking(building.site, inputs, outcome), *_geotechnical(building.site or Site())]),
        ("Codes", _codes(building)),
        ("Model building type and FEMA P-154", _types(evaluation, inputs)),
        ("Previous ratings", _previous(evaluation)),
        ("Appendices", [checklists]),
    ]


def _yes_no(value: bool | None) -> str:
    return "" if value is None else "Yes" if value else "No"


def _measure(value: float | None, unit: str = "", digits: int = 4) -> str:
    return "" if value is None else f"{figure(value, digits)} {unit}".strip()


def _pair(first: float | None, second: float | None) -> str:
    return "" if first is None or second is None else f"{figure(first)}, {figure(second)}"


def _building(evaluation: Evaluation, inputs: Tier1Inputs | None) -> list[Row]:
    building = evaluation.building
    same_caan = Building.objects.filter(campus__iexact=building.campus, caan__iexact=building.caan)
    shares_caan = bool(building.structure) or (bool(building.caan) and same_caan.count() > 1)
    height_ft = inputs.roof_ft if inputs else building.height_ft
    is_other_height = building.height_ft not in (None, height_ft)
    has_other_stories = inputs and discrepancies.stories_differ(building, inputs)
    levels_note = f"The analysis has {len(inputs.levels)} levels" if inputs and has_other_stories else ""
    category = inputs.risk_category if inputs else building.risk_category
    return [
        ("Latitude", building.point[0], ""),
        ("Longitude", building.point[1], ""),
        ("Other structures under this CAAN?", _yes_no(shares_caan), ""),
        *([("Structure or wing", building.structure, "")] if building.structure else []),
        ("Stories above the lowest grade", building.stories_above, levels_note),
        ("Stories below the lowest grade", building.stories_below, ""),
        ("Area", _measure(building.area_sf, "sq ft"), evaluation.area_note),
        ("Risk category", category, _mismatch_note(category, building.risk_category)),
        *([_objective(building, inputs)] if inputs else []),
        (
            "Structural height, hn",
            _measure(height_ft, "ft"),
            f"As analyzed; the register has {_measure(building.height_ft, 'ft')}" if is_other_height else "",
        ),
    ]


def _mismatch_note(analyzed: str, recorded: str, record: str = "the register") -> str:
    return "" if recorded in ("", analyzed) else f"As analyzed; {record} has {recorded}"


def _objective(building: Building, inputs: Tier1Inputs) -> Row:
    category, names = discrepancies.strictest_category(building, inputs), systems.PERFORMANCE_LEVELS
    notes = []
    if discrepancies.below_objective(building, inputs):
        notes.append(
            f"Below {names[systems.OBJECTIVES[category]]}, the usual objective for risk category {category}"
        )
    if inputs.performance_level in systems.INTERMEDIATE_LEVELS:
        notes.append("Its factors are unconfirmed: see Appendix D")
    return ("Structural objective", names[inputs.performance_level], ". ".join(notes))


def _by_direction(outcome: Tier1Result | None, name: str, unit: str = "", digits: int = 4) -> str:
    """Formats one value, or each direction's value where they differ."""
    if not outcome:
        return ""
    values = {direction: _measure(getattr(each, name), unit, digits) for direction, each in demands(outcome)}
    if len(set(values.values())) == 1:
        return next(iter(values.values()))
    return "; ".join(f"{value} {direction}" for direction, value in values.items())


def _period(outcome: Tier1Result | None) -> list[Row]:
    return [
        ("Period coefficient, Ct", _by_direction(outcome, "ct"), "ASCE 41 Eq. 4-4"),
        ("Period exponent, β", _by_direction(outcome, "beta"), "ASCE 41 Eq. 4-4"),
        ("Fundamental period", _by_direction(outcome, "period_s", "s", 3), "Appendix D" if outcome else ""),
    ]


def _shaking(site: Site | None, inputs: Tier1Inputs | None, outcome: Tier1Result | None) -> list[Row]:
    if not inputs or not outcome:
        return [
            (
                "Site class",
                site_class_label(site.site_class) if site else "",
                site.site_class_basis if site else "",
            )
        ]
    return [
        ("Hazard, Ss and S1", _pair(inputs.ss, inputs.s1), inputs.hazard_source if inputs.ss else ""),
        *_site_class(site, inputs, outcome),
        ("Site coefficients, Fa and Fv", _pair(outcome.fa, outcome.fv), ""),
        ("Ground motion, SXS and SX1", _pair(outcome.sxs, outcome.sx1), _motion_note(site, inputs, outcome)),
        ("Sa at the building's period", _by_direction(outcome, "sa", "g"), ""),
        ("Level of seismicity", systems.SEISMICITIES[outcome.seismicity], ""),
    ]


def _site_class(site: Site | None, inputs: Tier1Inputs, outcome: Tier1Result) -> list[Row]:
    """The site's recorded basis supports only its own class, so it is never shown as another's basis."""
    if not site:
        return [("Site class", site_class_label(inputs.site_class or ""), ""), ("Site class basis", "", "")]
    recorded, basis = site_class_label(site.site_class), site.site_class_basis
    analyzed = site_class_label(discrepancies.analyzed_class(site, inputs, outcome)) or recorded
    is_other_basis = basis and analyzed != recorded
    return [
        ("Site class", analyzed, _mismatch_note(analyzed, recorded, "the site's record")),
        ("Site class basis", "", f"The site's class {recorded} is based on: {basis}")
        if is_other_basis
        else ("Site class basis", basis, ""),
    ]


def _motion_note(site: Site | None, inputs: Tier1Inputs, outcome: Tier1Result) -> str:
    notes = [] if inputs.ss else [inputs.hazard_source.rstrip(".")]
    shaking = discrepancies.reference_shaking(site, inputs, outcome) if site else None
    if shaking and not discrepancies.matches(shaking, outcome):
        notes.append(
            f"As analyzed; the site's record has {_pair(shaking.values['sxs'], shaking.values['sx1'])}"
        )
    if shaking and shaking.is_out_of_date:
        notes.append("The site's values were found for another class or location")
    return ". ".join(filter(None, notes))


def _geotechnical(site: Site) -> list[Row]:
    return [
        ("Vs30", _measure(site.vs30_fps, "ft/s"), ""),
        ("Vs30 basis", site.vs30_basis, ""),
        ("Liquefaction potential", site.get_liquefaction_display(), ""),
        ("Liquefaction basis", site.liquefaction_basis, ""),
        ("Landslide potential", site.get_landslide_display(), ""),
        ("Landslide basis", site.landslide_basis, ""),
        ("Active fault rupture at the site?", _yes_no(site.fault_rupture), ""),
        ("Fault rupture basis", site.fault_rupture_basis, ""),
        ("Site-specific ground motion study?", _yes_no(site.site_specific_study), ""),
    ]


def _codes(building: Building) -> list[Row]:
    return [
        ("Year built", building.year_built, ""),
        ("Code of the original design", building.original_code, ""),
        ("Code of a partial retrofit", building.partial_retrofit_code, ""),
        ("Code of a full retrofit", building.full_retrofit_code, ""),
    ]


def _types(evaluation: Evaluation, inputs: Tier1Inputs | None) -> list[Row]:
    recorded = (evaluation.building.type_north_south, evaluation.building.type_east_west)
    pairs = zip(systems.DIRECTIONS.values(), inputs.types if inputs else recorded, recorded, strict=True)
    rows = [
        (f"Type, {direction}", TYPE_CHOICES.get(kind, ""), _mismatch_note(kind, on_record))
        for direction, kind, on_record in pairs
    ]
    return [*rows, _score(evaluation)]


def _score(evaluation: Evaluation) -> Row:
    score, screening = evaluation.p154_score, score_sync.latest(evaluation.building)
    if not screening:
        note = "Not screened" if score is None else "As entered"
    elif score != screening.score:
        screened = "no score" if screening.score is None else screening.score
        note = f"The screening of {screening.screened_on} has {screened}"
    else:
        note = f"Level 1 screening of {screening.screened_on}"
        if score is None:
            note += ", which gives no score"
        elif any(cell["status"] in ("unconfirmed", "doubtful") for cell in screening.result["cells"]):
            note += ", with unconfirmed table values"
    return ("FEMA P-154 score", "N/A" if score is None else str(score), note)


def _previous(evaluation: Evaluation) -> list[Row]:
    rows: list[Row] = []
    for label, rating in zip(PREVIOUS, [*other_ratings(evaluation), None, None, None], strict=False):
        rows.append((label, rating.label if rating else "", rating.basis if rating else ""))
        rows.append(
            (
                "Date of that rating",
                str(rating.rated_on or rating.year or "Not recorded") if rating else "",
                "",
            )
        )
    return rows
