"""Imports into a register that is held in memory, to test the rules of matching without a database."""

import csv
from copy import deepcopy
from datetime import UTC, date, datetime
from uuid import UUID

from evaluations.imports.planning.keys import identity
from evaluations.imports.planning.plan import Register, make_plan
from evaluations.imports.reading import coordinates, table
from evaluations.imports.reading.choices import Choices, Findings
from evaluations.imports.reading.columns import Rules
from seismic.buildings.current_rating import decide
from seismic.spreadsheets.reading import Sheet

RANGES = {"area_sf": (1, 10**7), "year_built": (1600, 2100), "stories_above": (0, 200)}
RULES = Rules({"name": 200}, RANGES, {"priority": [], "cost_band": []}, {}, date(2025, 1, 1))
TEXTS = (
    "name",
    "caan",
    "campus",
    "facility",
    "structure",
    "address",
    "construction",
    "priority",
    "cost_band",
)
TEXTS += ("lapsed_priority", "type_north_south", "type_east_west")
BLANK = dict.fromkeys(TEXTS, "") | dict.fromkeys((*RANGES, "latitude", "longitude", "rating")) | {"extra": {}}
BLANK |= {"has_issued_evaluation": False, "site__latitude": None, "site__longitude": None}


class Outcome:
    def __init__(self, plan, findings):
        self.plan, self.findings, self.asked = plan, findings, findings.asked
        self.counts = (len(plan.creates), len(plan.updates), plan.unchanged, len(findings.bad_rows))

    def messages(self, severity):
        return [(each.row, each.message) for each in self.findings.problems if each.severity == severity]


class MemoryRegister:
    def __init__(self, *texts):
        self.buildings, self.ratings = [], {}
        for text in texts:
            self.take(text)

    def preview(self, text, **choices):
        rows = list(csv.reader(text.splitlines()))
        sheet = Sheet(lambda: ((number, list(row)) for number, row in enumerate(rows, 1) if any(row)))
        mapping = {heading: heading for heading in rows[0] if heading in (*BLANK, "id", "rating_date")}
        findings = Findings(Choices(mapping=mapping, heading_row=1, **choices))
        found = table.read([sheet], {}, RULES, findings, lambda count: None)
        coordinates.check(found, findings)
        register = Register(deepcopy(self.buildings), self.ratings, (), {}, datetime.now(UTC))
        return Outcome(make_plan(found, register, findings), findings)

    def take(self, text, **choices):
        """Imports the valid rows."""
        outcome = self.preview(text, **choices)
        by_id = {each["id"]: each for each in self.buildings}
        for each in outcome.plan.updates:
            by_id[each.building["id"]].update(each.changes | each.derived)
            if rating := each.outcome.rating:
                stored = self.ratings.get(each.building["id"], [])
                stored = [rating, *(other for other in stored if other["id"] != rating["id"])]
                current = decide(stored).current
                self.ratings[each.building["id"]] = sorted(stored, key=lambda other: other is not current)
        for each in outcome.plan.creates:
            self.buildings.append(BLANK | each.values | {"id": UUID(int=len(self.buildings) + 1)})
            if each.rating:
                self.ratings[self.buildings[-1]["id"]] = [each.rating]
        identities = [identity(each) for each in self.buildings if each["caan"]]
        assert len(identities) == len(set(identities)), "The database would refuse this."
        return outcome

    def values(self, *fields):
        return [tuple(each[name] for name in fields) for each in self.buildings]
