"""The rows of the rating form's two tables, down the left column and then the right."""

DEFICIENCIES = {
    "stress-check": "Stress check of the lateral system",
    "load-path": "Load path",
    "adjacent-buildings": "Adjacent buildings",
    "weak-story": "Weak story",
    "soft-story": "Soft story",
    "geometry": "Vertical irregularity of geometry",
    "torsion": "Torsion",
    "mass": "Vertical irregularity of mass",
    "cripple-walls": "Cripple walls",
    "wood-sills": "Bolting of wood sills",
    "diaphragm-continuity": "Diaphragm continuity",
    "openings-at-walls": "Openings beside concrete or masonry shear walls",
    "liquefaction": "Liquefaction",
    "slope-failure": "Slope failure",
    "fault-rupture": "Surface fault rupture",
    "wall-anchorage": "Anchorage of heavy walls to flexible diaphragms",
    "urm-slenderness": "Slender URM walls",
    "urm-parapets": "URM parapets and cornices",
    "urm-chimneys": "URM chimneys",
    "heavy-partitions": "Heavy partitions that lean on ceilings",
    "appendages": "Appendages",
}

NONSTRUCTURAL_HAZARDS = {
    "heavy-ceilings": "Heavy ceilings or ornament over places where crowds gather",
    "heavy-veneer": "Heavy stone or masonry facing over exits and public areas",
    "parapets": "Masonry parapets, cornices or ornament without bracing, over exits and public areas",
    "hazardous-materials": "Hazardous materials stored without restraint",
    "chimneys": "Masonry chimneys",
    "gas-equipment": "Gas-fired heaters, boilers or generators without restraint",
}
