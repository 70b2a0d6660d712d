"""Works out what a set of reports does to the register, and where each file goes, without writing."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from uuid import UUID

from evaluations.imports.planning import ratings
from evaluations.imports.planning.keys import without_zeros
from evaluations.imports.planning.plan import Plan, Register, Update, make_plan
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.columns import Rules
from evaluations.imports.reading.fields import FIELDS
from evaluations.imports.reading.table import Table, Values
from evaluations.imports.reports import grouping, rows
from evaluations.imports.reports.rows import ReportFile
from seismic.buildings import current_rating, spelling
from seismic.buildings.current_rating import effective_date

# A report may fill these in, but the register's own are kept.
IDENTIFYING = ("name", "caan", "campus", "structure")
# These belong to a rating, so an older report does not even fill them in.
SET_WITH_A_RATING = ("priority", "cost_band", "further_evaluation")
CHOOSE = "Choose its building to attach it."

# A building of the register is named by its id, and a new one by the row that creates it.
Target = UUID | int


@dataclass
class ReportsPlan:
    table: Table
    plan: Plan
    buildings: dict[Target, Values]
    # Each of these is keyed by the file's row.
    targets: dict[int, Target] = field(default_factory=dict)
    to_attach: list[int] = field(default_factory=list)
    earlier_ratings: dict[int, Values] = field(default_factory=dict)


class Planner:
    """`attached` holds the id of each building with the SHA-256 of each file that it has already."""

    def __init__(
        self,
        files: Sequence[ReportFile],
        register: Register,
        attached: Collection[tuple[Target, str]],
        findings: Findings,
    ) -> None:
        self.register, self.findings, self.attached = register, findings, set(attached)
        self.buildings: dict[Target, Values] = {each["id"]: each for each in register.buildings}
        self.files = self._usable(files)

    def plan(self, rules: Rules) -> ReportsPlan:
        table = rows.to_table([each for each in self.files.values() if each.entries], rules, self.findings)
        table = replace(table, kept_fields=IDENTIFYING)
        values = {row: each for row, each in table.rows if row not in self.findings.bad_rows}
        self._apply_choices(values)
        self._drop_unknown_campuses(values)
        groups = self._groups(table, values)
        leaders = [grouping.leader(group, self.register.now) for group in groups]
        table.rows[:] = sorted(leaders, key=lambda each: each[0])
        plan = make_plan(table, self.register, self.findings)
        self._protect_the_register(plan, values)
        self._warn_of_shared_caans(plan)
        result = ReportsPlan(table, plan, self.buildings)
        self.buildings.update({each.row: each.values for each in plan.creates})
        for (leader, _), group in zip(leaders, groups, strict=True):
            self._place_group(leader, group, result)
        self._place_the_rest(result, values)
        for row, target in sorted(result.targets.items()):
            if (key := (target, self.files[row].sha256)) not in self.attached:
                self.attached.add(key)
                result.to_attach.append(row)
        return result

    def _usable(self, files: Sequence[ReportFile]) -> dict[int, ReportFile]:
        """Returns the files that can be imported or attached, and names each of the others."""
        usable: dict[int, ReportFile] = {}
        first_copies: dict[tuple[str, UUID | None], ReportFile] = {}
        for file in files:
            if file.is_left_out:
                self.findings.note(file.row, "", "Left out, as you chose.")
            elif file.is_skipped:
                self.findings.note(file.row, "", f"{file.problem} It is skipped.")
            elif not file.is_usable_file:
                self.findings.error(file.row, "", file.problem)
            elif file.chosen_building and file.chosen_building not in self.buildings:
                self.findings.error(file.row, "", "The building chosen for it was deleted. Choose another.")
            elif (
                first := first_copies.setdefault((file.sha256, file.chosen_building), file)
            ) is not file and (file.entries or file.caan_from_name == first.caan_from_name):
                self.findings.note(
                    file.row, "", f"This is the same file as “{first.name}”, so it is skipped."
                )
            else:
                usable[file.row] = file
                for note in file.notes:
                    self.findings.warn(file.row, "", note)
        return usable

    def _apply_choices(self, values: dict[int, Values]) -> None:
        """Points a report at the building that the user chose, or that only its file's name gives."""
        by_caan = self._index_by_caan()
        for row, each in values.items():
            file = self.files[row]
            named = [] if "caan" in each else _with_caan(by_caan, file.caan_from_name, self.buildings)
            if not file.chosen_building and len(named) == 1:
                message = (
                    f"It states no CAAN, so it is matched by the {file.caan_from_name} in its file name."
                )
                self.findings.warn(row, FIELDS["caan"].label, message)
            if target := file.chosen_building or (named[0] if len(named) == 1 else None):
                building = self.buildings[target]
                for key in IDENTIFYING:
                    each.pop(key, None)
                each |= {"id": target} | {key: building[key] for key in IDENTIFYING if building[key]}

    def _drop_unknown_campuses(self, values: dict[int, Values]) -> None:
        """Keeps a firm's own name for the campus from hiding the building that has the report's CAAN."""
        known = {spelling.fold(each["campus"]) for each in self.register.buildings}
        by_caan = self._index_by_caan()
        for row, each in values.items():
            namesakes = by_caan.get(_caan_key(each.get("caan", "")), ())
            is_unknown = "campus" in each and spelling.fold(each["campus"]) not in known
            if is_unknown and any(self.buildings[target]["campus"] for target in namesakes):
                message = f"The register has no campus “{each.pop('campus')}”, so it is not imported."
                self.findings.warn(row, FIELDS["campus"].label, message)

    def _groups(self, table: Table, values: dict[int, Values]) -> list[list[grouping.Row]]:
        """Groups the reports that name one building alike, and then those that match one of the register."""
        alike = grouping.groups(values.items(), grouping.stated_identity)
        leader_of = {
            row: leader
            for group in alike
            for leader in [grouping.leader(group, self.register.now)[0]]
            for row, _ in group
        }
        trial = replace(table, rows=[(row, deepcopy(values[row])) for row in sorted({*leader_of.values()})])
        matched = make_plan(trial, self.register, Findings(self.findings.choices)).matched
        keys = {
            row: matched[leader]["id"] if leader in matched else leader for row, leader in leader_of.items()
        }
        return grouping.groups(values.items(), lambda row: keys[row[0]])

    def _protect_the_register(self, plan: Plan, values: dict[int, Values]) -> None:
        """Keeps each building's identity, and keeps an older report from replacing newer values."""
        for update in plan.updates:
            building, changes = update.building, update.changes
            for key in IDENTIFYING:
                if key in changes and building[key]:
                    self._warn_of_other_identity(update, key, changes.pop(key))
            if self._is_outdated(values[update.row], building):
                dropped = [
                    key
                    for key in changes
                    if key in FIELDS and (key in SET_WITH_A_RATING or building[key] not in (None, ""))
                ]
                for key in dropped:
                    del changes[key]
                if dropped:
                    labels = "; ".join(FIELDS[key].label for key in dropped)
                    message = f"The building has a later rating, so these are not imported: {labels}."
                    self.findings.note(update.row, "", message)
        changed = [each for each in plan.updates if each.changes or each.outcome.verdict]
        plan.unchanged += len(plan.updates) - len(changed)
        plan.updates[:] = changed

    def _warn_of_other_identity(self, update: Update, key: str, stated: str) -> None:
        building = update.building
        is_stated = key in self.files[update.row].entries
        if is_stated and grouping.loose(stated) != grouping.loose(building[key]):
            message = (
                f"The report says “{stated}”, and the register's “{building[key]}” is kept. "
                f"If it is not about {describe(building)}, choose its building or leave it out."
            )
            self.findings.warn(update.row, FIELDS[key].label, message)

    def _is_outdated(self, values: Values, building: Values) -> bool:
        stored = self.register.ratings.get(building["id"], [])
        if not (stored and stored[0]["year"] and (when := values.get("rating_date"))):
            return False
        current = stored[0]
        return (
            when.day < current["rated_on"]
            if when.day and current["rated_on"]
            else when.year < current["year"]
        )

    def _warn_of_shared_caans(self, plan: Plan) -> None:
        by_caan = self._index_by_caan()
        for each in plan.creates:
            if others := by_caan.get(_caan_key(each.values.get("caan", ""))):
                message = (
                    "This will be a new building, but the register has "
                    f"{describe(self.buildings[others[0]])}. If they are the same, choose that building."
                )
                self.findings.warn(each.row, FIELDS["caan"].label, message)

    def _place_group(self, leader: int, group: list[grouping.Row], result: ReportsPlan) -> None:
        """Attaches each report of a building, and adds the ratings of the earlier ones to its history."""
        matched = result.plan.matched.get(leader)
        target: Target = matched["id"] if matched else leader
        name = self.files[leader].name
        if leader in self.findings.bad_rows or target not in self.buildings:
            for row, _ in group:
                if row != leader:
                    self.findings.error(row, "", f"“{name}” is about the same building, and is not imported.")
            return
        result.targets.update({row: target for row, _ in group})
        stored = self._ratings_after(leader, result.plan) if len(group) > 1 else []
        for row, values in group:
            if row != leader:
                message = f"The building's values come from “{name}”."
                if "rating" in values and not self._add_earlier_rating(row, values, stored, result):
                    message += (
                        f" This report's rating, {values['rating']}, differs but is not dated earlier, so it"
                    )
                    self.findings.warn(row, FIELDS["rating"].label, f"{message} is not imported.")
                else:
                    self.findings.note(row, "", message)

    def _ratings_after(self, row: int, plan: Plan) -> list[Values]:
        """Returns the ratings that the row's building will have once the row is imported."""
        if not (building := plan.matched.get(row)):
            return [each.rating for each in plan.creates if each.row == row and each.rating]
        stored = {each["id"]: each for each in self.register.ratings.get(building["id"], [])}
        for update in plan.updates:
            if update.row == row and update.outcome.rating:
                stored[update.outcome.rating["id"]] = update.outcome.rating
        return list(stored.values())

    def _add_earlier_rating(
        self, row: int, values: Values, stored: list[Values], result: ReportsPlan
    ) -> bool:
        """Returns whether the building will have the report's rating, as a new earlier one if need be."""
        rating = ratings.from_row(values, self.register.now)
        if any(_is_same_rating(rating, each) for each in stored):
            return True
        dates = [effective_date(each) for each in stored if each["year"]]
        if not (rating["year"] and dates and effective_date(rating) < max(dates)):
            return False
        if effective_date(rating) in dates or current_rating.decide([rating, *stored]).current is rating:
            return False
        stored.append(rating)
        result.earlier_ratings[row] = rating
        return True

    def _place_the_rest(self, result: ReportsPlan, values: dict[int, Values]) -> None:
        """Finds a building for each file whose values are not imported, such as a scan."""
        by_caan = self._index_by_caan()
        for row, file in self.files.items():
            if row in result.targets:
                continue
            if file.chosen_building:
                result.targets[row] = file.chosen_building
            if row in self.findings.bad_rows:
                continue
            problem, caan = file.problem or "No building's values were found in it.", file.caan_from_name
            named = _with_caan(by_caan, caan, self.buildings)
            if file.chosen_building:
                self.findings.note(row, "", f"{problem} It is attached to the building that you chose.")
            elif len(named) == 1:
                result.targets[row] = named[0]
                building = describe(self.buildings[named[0]])
                self.findings.warn(row, "", f"{problem} It is attached to {building}, by its file name.")
            elif caan:
                count = f"{len(named)} buildings have" if named else "No building has"
                self.findings.warn(row, "", f"{problem} {count} the CAAN in its name, {caan}. {CHOOSE}")
            else:
                self.findings.warn(row, "", f"{problem} {CHOOSE}")

    def _index_by_caan(self) -> dict[str, list[Target]]:
        index: dict[str, list[Target]] = defaultdict(list)
        for target, building in self.buildings.items():
            if building.get("caan"):
                index[_caan_key(building["caan"])].append(target)
        return index


def describe(building: Values) -> str:
    name = ", ".join(filter(None, (building["name"], building.get("structure"))))
    return f"“{name}” (CAAN {building['caan']})" if building.get("caan") else f"“{name}”"


def _caan_key(caan: str) -> str:
    return without_zeros(caan.lower())


def _with_caan(index: dict[str, list[Target]], caan: str, buildings: dict[Target, Values]) -> list[Target]:
    """Returns the buildings with this CAAN, or else those whose CAAN differs only in its zeros."""
    found = index.get(_caan_key(caan), []) if caan else []
    return [each for each in found if buildings[each]["caan"].lower() == caan.lower()] or found


def _is_same_rating(rating: Values, stored: Values) -> bool:
    """Whether the two have one level, and dates that agree as far as the report's is known."""
    if current_rating.severity(rating) != current_rating.severity(stored):
        return False
    if rating["rated_on"] and stored["rated_on"]:
        return bool(rating["rated_on"] == stored["rated_on"])
    return rating["year"] in (None, stored["year"])
