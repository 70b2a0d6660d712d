"""Recognizes the labels in `labels.toml`."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

MAX_LABEL_LENGTH = 120

_DATA = tomllib.loads(Path(__file__).with_name("labels.toml").read_text(encoding="utf-8"))
TITLES: dict[str, str] = {key: field["title"] for key, field in _DATA["fields"].items()}


class Label(NamedTuple):
    key: str
    is_specific: bool


def _any_of(patterns: list[str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?:{pattern})" for pattern in patterns))


_LABELS = [
    (Label(key, kind == "labels"), _any_of(field[kind]))
    for kind in ("labels", "maybe")
    for key, field in _DATA["fields"].items()
    if kind in field
]
_WORDS = {name: _any_of(patterns) for name, patterns in _DATA["words"].items()}
_HINT = re.compile(rf"\b(?:{_WORDS['hints'].pattern})")
_MENTIONS = {name: re.compile(rf"\b(?:{words.pattern})\b") for name, words in _WORDS.items()}
_ASIDE = re.compile(r"\([^()]*\)")
_ITEM_NUMBER = re.compile(r"^(?:\d{1,2}|[A-Za-z])(?:\.\d+)*[.)] ")


@lru_cache(maxsize=4096)
def simplified(text: str) -> str:
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", _ITEM_NUMBER.sub("", text)).lower())
    return " ".join(word for word in words if word not in ("the", "of"))


@lru_cache(maxsize=4096)
def match(text: str) -> Label | None:
    if len(text) > MAX_LABEL_LENGTH or is_other_time(text) or text.count("(") != text.count(")"):
        return None
    if has_limiting_aside(text):
        return None
    # Words in parentheses may be part of the label, as in “Type (north-south)”.
    for spelling in dict.fromkeys((simplified(text), simplified(_ASIDE.sub(" ", text)))):
        for label, pattern in _LABELS:
            if pattern.fullmatch(spelling):
                return label
    return None


def is_one_of(group: str, text: str) -> bool:
    """Whether the text is one of a group under `[words]`."""
    return len(text) <= MAX_LABEL_LENGTH and bool(_WORDS[group].fullmatch(simplified(text)))


def is_any_label(text: str) -> bool:
    return bool(match(text)) or is_one_of("other_labels", text) or is_one_of("other_parties", text)


def mentions(group: str, text: str) -> bool:
    """Whether the text contains one of a group under `[words]`."""
    return bool(_MENTIONS[group].search(simplified(text)))


def is_other_time(text: str) -> bool:
    return mentions("other_times", text)


def has_limiting_aside(text: str) -> bool:
    return any(is_other_time(aside) or mentions("other_things", aside) for aside in _ASIDE.findall(text))


def may_have_label(page_text: str) -> bool:
    return bool(_HINT.search(page_text.lower()))
