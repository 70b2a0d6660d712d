"""Accepts, warns of or asks about each match that is not plain."""

from collections.abc import Sequence

from evaluations.imports.planning.candidates import Candidate, Link, key_of
from evaluations.imports.planning.evidence import FACTS, Evidence, is_common_name
from evaluations.imports.planning.keys import describe, has_own_name, name_of
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values

# Later doubtful rows are not explained, so that the preview can gather them into one message.
MAX_EXPLAINED = 10
ANSWER = "Answer the question about these rows."


class Doubts:
    """A row in doubt is an error until the user answers, so it changes nothing."""

    def __init__(self, table: Table, findings: Findings) -> None:
        self.table, self.findings = table, findings
        self.count = 0

    def accepts(self, number: int, values: Values, candidate: Candidate) -> bool:
        """Returns whether the row is matched to the building. If it is not, it is a new building."""
        building, evidence, is_doubtful = candidate.building, candidate.evidence, candidate.is_doubtful
        heading = self._heading(values)
        if candidate.link is Link.CAAN_WITHOUT_ZEROS:
            answer = self.findings.ask("lost_zeros")
            if answer is None and not self._report_lost_zeros(number, values, building):
                is_doubtful = False
            elif answer == "same":
                is_doubtful = evidence.is_far or evidence.changes_most
        if is_doubtful:
            what = f"This row may be “{describe(building)}”"
            what += f", but {self._objection(evidence)}." if self.count < MAX_EXPLAINED else "."
            if self._ask(number, values, what, can_be_same=True) == "different":
                return False
        elif candidate.link is Link.NAME:
            self._warn_of_weak_match(number, values, candidate)
        elif "name" in evidence.differ and not evidence.telling and number not in self.findings.bad_rows:
            message = (
                "This row gives another name to the building with its ID. Check that it is the same one."
            )
            self.findings.warn(number, self.table.heading("name") or heading, message)
        if candidate.link is Link.CAAN_WITHOUT_ZEROS:
            del values["caan"]
        return True

    def accept_lost_zeros(self, number: int, values: Values, building: Values) -> None:
        """Accepts a row that equals its building in all but the zeros of its CAAN."""
        if self.findings.ask("lost_zeros") is None:
            self._report_lost_zeros(number, values, building)
        del values["caan"]

    def _objection(self, evidence: Evidence) -> str:
        kept = [key for key in self.table.kept_fields if key in evidence.differ]
        rest = evidence.without(*kept)
        clauses = [f"it gives another {' and '.join(FACTS[key] for key in kept)}"] if kept else []
        if rest.differ or rest.is_far or not kept:
            clauses.append(f"that would {rest}")
        return ", and ".join(clauses)

    def _report_lost_zeros(self, number: int, values: Values, building: Values) -> bool:
        """Returns whether the row is taken to be the building, which needs the same name."""
        known = f"The register has {building['caan']}, “{building['name']}”."
        heading = self.table.heading("caan")
        if name_of(building) != name_of(values):
            message = f"{known} Is {values['caan']} the same building, with its zeros dropped?"
            self.findings.error(number, heading, message)
            return False
        message = f"{known} {values['caan']} has the same name, so it is treated as that building."
        self.findings.warn(number, heading, message)
        return True

    def _warn_of_weak_match(self, number: int, values: Values, candidate: Candidate) -> None:
        building, heading = candidate.building, self.table.heading("name", "address")
        addresses = {each.get("address", "").lower() for each in (values, building)} - {""}
        if "caan" in values:
            message = f"This row is matched by its {key_of(values)[0]} to a building that has no CAAN yet."
        elif len(addresses) > 1:
            message = "This row is matched to a building whose address is the same, but spelled differently."
        elif has_own_name(values) and is_common_name(values["name"]) and not candidate.evidence.agree:
            message = "This row is matched by its name alone, which is a common one. Check it under Changed."
        elif len(candidate.evidence.differ) > 1 and not candidate.evidence.agree:
            message = "This row is matched by its name or address alone. Check it under Changed."
        else:
            return
        self.findings.warn(number, heading, message)

    def report_tie(self, number: int, values: Values, buildings: Sequence[Values]) -> None:
        if len(buildings) == 1:
            what = f"This row and another could each be “{describe(buildings[0])}”."
        else:
            what = f"This row could be any of {len(buildings) or 'many'} buildings."
        what += " Add its CAAN, campus, facility or structure."
        self._ask(number, values, what, can_be_same=False)

    def _ask(self, number: int, values: Values, what: str, *, can_be_same: bool) -> str | None:
        """Asks about a doubtful row, and names it. Without an answer that settles it, the row is an error."""
        if number in self.findings.bad_rows:
            return None
        answer, heading = self.findings.ask("doubtful_matches"), self._heading(values)
        self.count += 1
        self.findings.reasons["doubtful_matches"] = (
            f"These {self.count:,} rows are named under Problems."
            if self.count > 1
            else what.replace("This row", f"Row {number}", 1)
        )
        if answer == "different":
            self.findings.note(number, heading, f"{what} It is added as a new building, as you chose.")
        elif answer == "same" and can_be_same:
            self.findings.warn(number, heading, f"{what} It is that building, as you chose.")
        else:
            self.findings.error(number, heading, f"{what} {ANSWER}" if can_be_same else what)
        return answer

    def _heading(self, values: Values) -> str:
        return self.table.heading("caan" if "caan" in values else "name", "address", "id")
