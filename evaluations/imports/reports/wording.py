"""Makes an import's messages name files instead of rows. This is plain Python."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from evaluations.imports.reading.choices import Findings, Problem

MAX_LISTED_APART = 5
MAX_NAMED = 20
# This matches quoted text first, so that the user's own words are never reworded.
_ROW_WORDS = re.compile(r"“[^”]*”|\b[Rr]ows? (\d+(?:(?:, | and )\d+)*)\b|\brow(?=s?\b)")
# A report cannot be edited as a spreadsheet can, so it gets other advice.
_SPREADSHEET_ADVICE = re.compile(r"Keep one row, or give [^.]*\.|Add its CAAN, [^.]*\.")


def name_the_files(findings: Findings, names: Mapping[int, str]) -> None:
    def reword_match(match: re.Match[str]) -> str:
        if match[1]:
            return re.sub(r"\d+", lambda number: f"“{names.get(int(number[0]), number[0])}”", match[1])
        return "report" if match[0] == "row" else match[0]

    def reword(message: str) -> str:
        return _ROW_WORDS.sub(
            reword_match, _SPREADSHEET_ADVICE.sub("Choose its building or leave it out.", message)
        )

    findings.problems[:] = [each._replace(message=reword(each.message)) for each in findings.problems]
    findings.reasons = {question: reword(reason) for question, reason in findings.reasons.items()}


def messages(findings: Findings, names: Mapping[int, str]) -> list[dict[str, Any]]:
    """Lists each error by itself, and gathers a warning or note that many files share."""
    groups: dict[tuple[Any, ...], list[Problem]] = defaultdict(list)
    for each in sorted(
        findings.problems, key=lambda each: (("error", "warning", "note").index(each.severity), each.row)
    ):
        groups[each[1:]].append(each)
    listed = []
    for first, *others in groups.values():
        if first.severity == "error" or len(others) < MAX_LISTED_APART:
            listed += [each._asdict() | {"count": 1, "rows": [each.row]} for each in (first, *others)]
            continue
        named = ", ".join(f"“{names.get(each.row, '')}”" for each in others[:MAX_NAMED])
        ending = " and others." if len(others) > MAX_NAMED else "."
        message = f"{first.message} The same goes for {len(others):,} more files: {named}{ending}"
        rows = [each.row for each in (first, *others)]
        listed.append(first._asdict() | {"message": message, "count": len(rows), "rows": rows})
    return listed
