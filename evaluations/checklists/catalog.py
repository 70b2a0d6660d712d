"""Reads the checklist data files, and builds each item's text for a given edition, type and level."""

import tomllib
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any

from evaluations.checklists.items import Item

DATA = Path(__file__).parent / "data"
Entry = dict[str, Any]


@cache
def read(name: str) -> Entry:
    return tomllib.loads((DATA / name).read_text(encoding="utf-8"))


@cache
def entries(folder: str) -> dict[str, Entry]:
    """Returns every item in a folder by its slug, with the defaults from the top of its file applied."""
    found: dict[str, Entry] = {}
    for path in sorted((DATA / folder).glob("*.toml")):
        data = read(f"{folder}/{path.name}")
        defaults = {name: value for name, value in data.items() if not isinstance(value, dict)}
        for slug, entry in data.items():
            if slug in found:
                raise ValueError(f"{path.name} defines {slug} a second time.")
            if slug not in defaults:
                found[slug] = defaults | entry
    return found


def apply_variants(entry: Entry, tags: Collection[str]) -> Entry:
    """Returns an entry's fields, overridden by each sub-table named for one of the tags. The last wins."""
    fields = {name: value for name, value in entry.items() if not isinstance(value, dict)}
    for name, value in entry.items():
        if isinstance(value, dict) and name in tags:
            fields |= apply_variants(value, tags)
    return fields


def build_item(key: str, fields: Entry, seismicity: str) -> Item:
    tier2, _, commentary = fields["refs"].partition("|")
    return Item(
        key=key,
        title=fields["title"],
        statement=fields["text"].format_map(fields),
        tier2=tier2.strip(),
        commentary=commentary.strip(),
        finding=fields.get("finding"),
        deficiency=fields.get("deficiency"),
        not_applicable_when=tuple(fields.get("na", ())),
        seismicity=seismicity,
    )
