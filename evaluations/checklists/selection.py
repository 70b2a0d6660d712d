"""Chooses the checklists, and their items, for an evaluation."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache

from evaluations.calc.systems import DIRECTIONS
from evaluations.checklists.catalog import Entry, apply_variants, build_item, entries, read
from evaluations.checklists.items import Checklist, Item, Section

__all__ = ["Checklist", "Item", "Section", "select"]

EDITIONS = ("41-17", "41-23")
SEISMICITIES = ("very_low", "low", "moderate", "high")
PERFORMANCE_LISTS = {"CP": "CP", "LtdS": "CP", "LS": "CP", "DC": "CP", "IO": "IO"}
PERFORMANCE_NAMES = {"CP": "Collapse Prevention", "IO": "Immediate Occupancy"}
NONSTRUCTURAL_LEVELS = {"HR": "Hazards Reduced", "LS": "Life Safety", "PR": "Position Retention"}
LETTERS = {"L": "low", "M": "moderate", "H": "high"}

UNCONFIRMED = "This list is unconfirmed for ASCE 41-17: it shows the items of ASCE 41-23."
LIFE_SAFETY = "Life Safety uses the Collapse Prevention lists."
LEVEL_NOTES = {
    "LS": LIFE_SAFETY,
    "LtdS": "Limited Safety uses the Collapse Prevention lists, with its own Ms. This is unconfirmed.",
    "DC": "Damage Control uses the Collapse Prevention lists, with its own Ms. This is unconfirmed, "
    "and the Immediate Occupancy lists are stricter.",
}
HAZARDS_REDUCED = "The limits shown are those for Life Safety; they are unconfirmed for Hazards Reduced."


def select(
    edition: str,
    building_types: Sequence[str],
    performance_level: str,
    seismicity: str,
    nonstructural_level: str = "",
) -> list[Checklist]:
    """Returns the basic, structural and nonstructural lists that have items at this seismicity.

    If there are two `building_types`, the first is the north-south one.
    """
    return list(_select(edition, tuple(building_types), performance_level, seismicity, nonstructural_level))


@cache
def _select(
    edition: str, types: tuple[str, ...], performance: str, seismicity: str, nonstructural: str
) -> tuple[Checklist, ...]:
    lists = read("lists.toml")
    list_by_type = {name: key for key, spec in lists.items() for name in spec.get("types", ())}
    _require("edition", edition, EDITIONS)
    _require("performance level", performance, PERFORMANCE_LISTS)
    _require("seismicity", seismicity, SEISMICITIES)
    for name in types:
        _require("building type", name, list_by_type)

    keys = dict.fromkeys(["basic", *(list_by_type[name] for name in types)])
    chosen = [_structural(key, lists[key], edition, types, performance, seismicity) for key in keys]
    if len(keys) == 1 + len(DIRECTIONS):
        chosen[1:] = [
            replace(each, direction=direction) for each, direction in zip(chosen[1:], DIRECTIONS, strict=True)
        ]
    if nonstructural:
        _require("nonstructural level", nonstructural, NONSTRUCTURAL_LEVELS)
        chosen.append(_nonstructural(edition, nonstructural, seismicity))
    return tuple(checklist for checklist in chosen if checklist.sections)


def _require(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise ValueError(f"Unknown {name} {value!r}: choose from {', '.join(choices)}.")


def _levels_up_to(seismicity: str) -> tuple[str, ...]:
    return SEISMICITIES[: SEISMICITIES.index(seismicity) + 1]


def _structural(
    key: str, spec: Entry, edition: str, types: tuple[str, ...], performance: str, seismicity: str
) -> Checklist:
    level = PERFORMANCE_LISTS[performance]
    variant = apply_variants(spec, {level, edition, f"{seismicity}_only", *types})
    tags = {key, level, seismicity, *variant.get("tags", ())}
    notes = [LEVEL_NOTES[performance]] if performance in LEVEL_NOTES else []
    if edition == "41-17":
        # An unconfirmed list is wholly that of 41-23, rather than a mixture that neither edition has.
        if variant.get("confirmed"):
            tags.add(edition)
        else:
            notes.append(UNCONFIRMED)
    notes += [variant[name] for name in ("note", "edition_note") if name in variant]

    headed_items = []
    for added_at in _levels_up_to(seismicity):
        for slug in _slugs(variant.get(added_at, ""), spec):
            fields = apply_variants(entries("items")[slug], tags)
            heading = f"{added_at.replace('_', ' ').capitalize()} seismicity: {fields['section']}"
            headed_items.append((heading, build_item(f"{key}-{slug}", fields, added_at)))
    title = f"{variant['title']}, {PERFORMANCE_NAMES[level]}"
    return Checklist(key, title, variant["table"], " ".join(notes), _sections(headed_items))


def _slugs(text: str, spec: Entry) -> list[str]:
    """`@low` stands for the items that the same type's Collapse Prevention list adds at that level."""
    return [
        slug for word in text.split() for slug in (spec["CP"][word[1:]].split() if word[0] == "@" else [word])
    ]


def _nonstructural(edition: str, level: str, seismicity: str) -> Checklist:
    tags = {seismicity, "strict"} if level == "PR" or seismicity == "high" else {seismicity}
    column = list(NONSTRUCTURAL_LEVELS).index(level)
    headed_items, doubtful = [], []
    for slug, entry in entries("nonstructural").items():
        fields = apply_variants(entry, tags)
        added_at = LETTERS.get(fields["from"].split("/")[column], "never")
        if added_at in _levels_up_to(seismicity):
            headed_items.append((fields["section"], build_item(f"ns-{slug}", fields, added_at)))
            if fields.get("probably_new"):
                doubtful.append(fields["title"].lower())

    notes = [HAZARDS_REDUCED] if level == "HR" else []
    if edition == "41-17":
        notes.append(UNCONFIRMED)
        if doubtful:
            notes.append(f"The items on {' and '.join(doubtful)} are probably not in 41-17.")
    title = f"Nonstructural components, {NONSTRUCTURAL_LEVELS[level]}"
    return Checklist("ns", title, "17-38", " ".join(notes), _sections(headed_items))


def _sections(headed_items: Iterable[tuple[str, Item]]) -> tuple[Section, ...]:
    groups: dict[str, list[Item]] = {}
    for heading, item in headed_items:
        groups.setdefault(heading, []).append(item)
    return tuple(Section(heading, tuple(items)) for heading, items in groups.items())
