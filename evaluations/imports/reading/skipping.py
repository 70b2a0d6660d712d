"""Recognizes rows that are not buildings: totals, notes and repeated headings."""

import re

from evaluations.imports.reading import fitting
from evaluations.imports.reading.layout import Layout
from seismic.spreadsheets import cells
from seismic.spreadsheets.reading import Cell

_TOTAL = re.compile(
    r"(grand|sub|campus)?[- ]?totals?\W*((area|buildings?|o?gsf|sq|all|for|of|\d+)\b.*)?"
    r"|sum|.+ (sub)?total:?",
    re.IGNORECASE,
)
# These could be names, as Total Fitness is, so the rest of the row decides.
_MAYBE_TOTAL = re.compile(
    r"(grand |sub[- ]?)?totals?\b.*|.*\b(sub)?totals?\W*|(average|mean|median|count|all buildings)\W*",
    re.IGNORECASE,
)
_NOTE = re.compile(
    r"[*†]|(notes?|sources?|key|legend)\s*:|page \d|end of (report|list)|.*(\bcampus|:)$"
    r"|(prepared|printed|(last )?updated|generated)\b(:| by| on| for| from|.*\d)",
    re.IGNORECASE,
)
# A report may put a group's count of buildings where the others have their IDs.
_COUNT = re.compile(
    r"\(?[\d,]+\s+(buildings?|bldgs?\.?|structures?|records?|items?)\)?|count\W+[\d,]+", re.IGNORECASE
)
IS_A_TOTAL = "is a total row."
# A total row has no value in these fields.
NEVER_SUMMED = ("caan", "year_built", "rating", "address", "latitude", "building_type")


class Skipper:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.index_of = {column.target: column.index for column in layout.columns}
        self.label_indexes = [self.index_of[key] for key in ("name", "caan", "id") if key in self.index_of]
        self.detail_indexes = [self.index_of[key] for key in NEVER_SUMMED if key in self.index_of]

    def skip_reason(self, row: list[Cell]) -> str | None:
        """Returns why the row is skipped. That is None for a building, and "" for an empty row."""
        labels = [row[index] for index in self.label_indexes if row[index] != ""]
        is_exported = "id" in self.index_of and row[self.index_of["id"]] not in ("", "id")
        has_several_labels = len(labels) > 1 and labels[0] not in self.layout.heading_cells
        if is_exported or (has_several_labels and not _may_be_total(row[0], labels[0], labels[1])):
            return None
        if not (filled := [cell for cell in row if cell != "" and not cells.is_blank(cell)]):
            return ""
        texts = [cells.text(cell)[:200] for cell in (*labels, filled[0])]
        if total := self._total_label(row, texts, has_several_labels):
            return f"Skipped: “{total}” {IS_A_TOTAL}"
        if filled == [cell for cell in self.layout.heading_cells if cell != ""]:
            return "Skipped: this row repeats the headings."
        if len(filled) == 1 and len(self.layout.columns) > 1:
            text = cells.text(filled[0])[:200]
            is_name = "name" in self.index_of and row[self.index_of["name"]] == filled[0]
            if "name" not in self.index_of and "address" in self.index_of:
                is_name = row[self.index_of["address"]] == filled[0] and fitting.are_whole_addresses(filled)
            is_a_rule = not any(map(str.isalnum, text))
            if is_a_rule or _NOTE.match(text) or (not is_name and (" " in text or not labels)):
                return f"Skipped: “{text[:60]}” is alone in its row, so it looks like a note or a heading."
        return None

    def _total_label(self, row: list[Cell], texts: list[str], has_several_labels: bool) -> str:
        details = [cells.text(row[index]) for index in self.detail_indexes if not cells.is_blank(row[index])]
        is_only_a_count = (
            len(details) == 1
            and "caan" in self.index_of
            and details[0] == cells.text(row[self.index_of["caan"]])
            and re.fullmatch(r"[1-9][\d,]*", details[0])
        )
        for text in texts:
            if text in ("Total", "TOTAL", "Totals", "Grand Total"):
                return text
            if _TOTAL.fullmatch(text) and text == texts[0] and not has_several_labels:
                return text
            if _COUNT.fullmatch(text) and details == [text]:
                return text
            if _MAYBE_TOTAL.fullmatch(text) and set(details) <= {text}:
                return text
            if is_only_a_count and _TOTAL.fullmatch(text):
                return text
        return ""


def _may_be_total(first: Cell, name: Cell, caan: Cell) -> bool:
    """A quick test that most buildings fail, so that their rows need no closer look."""
    return "total" in f"{first}{name}{caan}".lower() or bool(_COUNT.match(str(caan)))
