"""Matches an entered campus, priority or cost band to a known name. This module is plain Python."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

POLICY_FIELDS = ("priority", "cost_band")
FIELDS = ("campus", *POLICY_FIELDS)


def tidy(text: str) -> str:
    return " ".join(text.split())


def fold(text: str) -> str:
    """Returns a key that is equal for spellings that differ only in case, spacing or style of apostrophe."""
    return tidy(unicodedata.normalize("NFC", text).lower().replace("’", "'"))


def _fold_loosely(text: str) -> str:
    """Returns a key that is also equal for “A” and “Priority A”, and for “very-high” and “Very high”.

    The keys of “A+” and “A-” still differ.
    """
    return tidy(re.sub(r"(?<=\w)[-_](?=\w)|[.,:]", " ", fold(text))).removeprefix("priority ")


@dataclass(frozen=True)
class PolicyNames:
    """The rating policy's names for one field. `former` maps each old name to its present one."""

    names: Collection[str] = ()
    former: Mapping[str, str] = field(default_factory=dict)

    def match(self, text: str) -> str | None:
        """Returns the policy's name for the text, if any.

        The text may add a meaning, as in “High ($200 to $400)”.
        """
        if text in self.names:
            return text
        for spelling in dict.fromkeys((text, re.split(r"[(:]", text)[0])):
            for known in ({name: name for name in self.names}, self.former):
                for key in (fold, _fold_loosely):
                    found = {name for each, name in known.items() if key(each) == key(spelling) != ""}
                    if len(found) == 1:
                        return found.pop()
        return None


def usual_spellings(counts: Mapping[str, int]) -> dict[str, str]:
    """Maps each folded name to its most common spelling. On a tie, `Main` wins over `MAIN` or `main`."""
    variants: dict[str, list[str]] = defaultdict(list)
    for text in counts:
        variants[fold(text)].append(text)
    return {
        key: tidy(min(texts, key=lambda text: (-counts[text], text.islower(), text.isupper(), text)))
        for key, texts in variants.items()
    }


def match(text: str, policy: PolicyNames, in_use: Mapping[str, str]) -> str:
    """Returns the policy's name, or else the spelling already in use, or else the text itself."""
    return policy.match(text) or in_use.get(fold(text), tidy(text))
