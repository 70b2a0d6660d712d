"""Matches each row of a file to a building of the register, if there is one."""

from collections.abc import Mapping, Sequence
from uuid import UUID

from evaluations.imports.planning import contents, pairing
from evaluations.imports.planning.candidates import Candidate, Finder, Link, key_of
from evaluations.imports.planning.evidence import is_common_name, is_consistent
from evaluations.imports.planning.keys import (
    Identity,
    describe,
    has_own_name,
    identity,
    name_of,
    without_zeros,
)
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values

__all__ = ["Identity", "Matcher", "identity", "without_zeros"]

# After this many doubtful rows, the rest share one message.
MAX_EXPLAINED = 20
ANSWER = "Answer the question about these rows."


class Matcher:
    """Matches in three steps, none of which depends on the order of the rows.

    First come the rows that have one possible building and contradict nothing in it, then the rows that would
    change nothing, and then the rest by their evidence. A match in doubt is an error until it is answered.
    """

    def __init__(
        self,
        register: Sequence[Values],
        ratings: Mapping[UUID, list[Values]],
        table: Table,
        findings: Findings,
    ) -> None:
        self.ratings, self.table, self.findings = ratings, table, findings
        self.finder = Finder(register, [values for _, values in table.rows])
        self.matched: dict[int, Values] = {}
        self.doubts = 0

    def match(self) -> dict[int, Values]:
        if self.finder.register and (rest := self._match_plain_rows()):
            self._match_by_evidence(rest)
        if self.doubts:
            rows = "1 row" if self.doubts == 1 else f"{self.doubts:,} rows"
            self.findings.reasons["doubtful_matches"] = f"This is about {rows}, named under Problems."
        return self.matched

    def _match_plain_rows(self) -> dict[int, Values]:
        """Matches the rows that no other row or building competes with. Returns the rest."""
        finder, others, rest = self.finder, [], {}
        for number, values in self.table.rows:
            building = finder.by_id.get(values.get("id"))
            if building and (is_consistent(values, building) or not self._is_doubtful(values, building)):
                self.matched[number] = building
            else:
                others.append((number, values))
        claimed = {building["id"] for building in self.matched.values()}
        for number, values in others:
            building = None if values.get("id") in finder.by_id else self._only_building(values)
            if building and building["id"] not in claimed:
                self.matched[number] = building
            else:
                rest[number] = values
        return rest

    def _is_doubtful(self, values: Values, building: Values) -> bool:
        candidate = self.finder.weigh(values, building)
        return not candidate or candidate.is_doubtful

    def _only_building(self, values: Values) -> Values | None:
        finder = self.finder
        if "caan" in values:
            number = without_zeros(values["caan"].lower())
            found = finder.by_number.get(number, ()) if finder.rows_by_number[number] == 1 else ()
            if len(found) != 1 or found[0]["caan"] != values["caan"]:
                return None
        else:
            key = key_of(values)
            found = finder.by_key.get(key, ()) if finder.rows_by_key[key] == 1 else ()
            if len(found) != 1 or finder.rows_by_number or not is_consistent(values, found[0]):
                return None
            # Such a row may still have rivals: other rows at the building's address, or with its name.
            if finder.kinds_of_key != {key[0]} or (key[0] == "name" and is_common_name(key[1])):
                return None
        building = found[0]
        if values.get("structure", "") != building["structure"]:
            return None
        if is_consistent(values, building):
            return building
        candidate = finder.weigh(values, building)
        is_plain = candidate and not candidate.is_doubtful and "name" not in candidate.evidence.differ
        return building if is_plain else None

    def _match_by_evidence(self, rows: dict[int, Values]) -> None:
        finder = self.finder
        buildings = self._possible_buildings(rows)
        stored = {pk: contents.of_building(each, self.ratings.get(pk, ())) for pk, each in buildings.items()}
        rows = {number: values for number, values in rows.items() if self._has_namesake(values)}
        said = {number: contents.of_row(values) for number, values in rows.items()}
        order = sorted(rows, key=lambda number: (number in self.findings.bad_rows, -len(said[number])))
        unchanged = pairing.pair_unchanged({number: said[number] for number in order}, stored)
        holders = {pk: number for number, pk in unchanged.items()}

        found = {number: finder.candidates(rows[number]) for number in rows if number not in unchanged}
        for number in self._displaced(found, holders, rows):
            del holders[unchanged.pop(number)]
            found[number] = finder.candidates(rows[number])
        self.matched.update((number, buildings[pk]) for number, pk in unchanged.items())
        options = {
            number: {
                pk: each for each in candidates if (pk := each.building["id"]) in stored and pk not in holders
            }
            for number, candidates in found.items()
            if candidates is not None
        }
        scores = {
            number: {pk: (*each.rank, len(said[number] & stored[pk])) for pk, each in candidates.items()}
            for number, candidates in options.items()
        }
        pairs, ties = pairing.pair_best(scores, stored)
        for number in sorted(found):
            if number in pairs:
                self._accept(number, rows[number], options[number][pairs[number]])
            elif number in ties:
                self._report_tie(number, rows[number], [buildings[pk] for pk in ties[number]])
            elif number not in options:
                self._report_tie(number, rows[number], [])

    def _has_namesake(self, values: Values) -> bool:
        """Whether any building shares the row's id, name or address."""
        finder = self.finder
        if "caan" in values and without_zeros(values["caan"].lower()) in finder.by_number:
            return True
        return values.get("id") in finder.by_id or bool(finder.groups(values))

    def _possible_buildings(self, rows: Mapping[int, Values]) -> dict[UUID, Values]:
        """Returns the unmatched buildings that share an id, name or address with any of the rows."""
        finder = self.finder
        numbers = {without_zeros(values["caan"].lower()) for values in rows.values() if "caan" in values}
        keys = {(key, "caan" in values) for values in rows.values() for key in finder.groups(values)}
        found = [
            *(finder.by_id[values["id"]] for values in rows.values() if values.get("id") in finder.by_id),
            *(each for number in numbers for each in finder.by_number.get(number, ())),
            *(
                each
                for key, has_caan in keys
                for each in finder.by_key[key]
                if not (has_caan and each["caan"])
            ),
        ]
        claimed = {building["id"] for building in self.matched.values()}
        return {each["id"]: each for each in found if each["id"] not in claimed}

    def _displaced(
        self,
        found: Mapping[int, list[Candidate] | None],
        holders: Mapping[UUID, int],
        rows: Mapping[int, Values],
    ) -> set[int]:
        """Returns the rows that fit a building only by saying little, where another row has more evidence."""
        displaced = set()
        for candidates in found.values():
            best = max(
                candidates or (),
                key=lambda each: (each.rank, each.building["id"] not in holders),
                default=None,
            )
            if best and (holder := holders.get(best.building["id"])) is not None:
                theirs = self.finder.weigh(rows[holder], best.building)
                if theirs and theirs.rank < best.rank:
                    displaced.add(holder)
        return displaced

    def _accept(self, number: int, values: Values, candidate: Candidate) -> None:
        building, evidence, is_doubtful = candidate.building, candidate.evidence, candidate.is_doubtful
        heading = self._heading(values)
        if candidate.link is Link.CAAN_WITHOUT_ZEROS:
            if (answer := self.findings.ask("lost_zeros")) == "different":
                return
            if answer is None and not self._report_lost_zeros(number, values, building):
                is_doubtful = False
            elif answer == "same":
                is_doubtful = evidence.is_far or evidence.changes_most
        if is_doubtful:
            what = f"This row may be {describe(building)}, but it would {evidence}."
            if self._ask(number, values, what, can_be_same=True) == "different":
                return
        elif candidate.link is Link.NAME:
            self._warn_of_weak_match(number, values, candidate)
        elif "name" in evidence.differ and not evidence.telling and number not in self.findings.bad_rows:
            message = (
                "This row gives another name to the building with its ID. Check that it is the same one."
            )
            self.findings.warn(number, self.table.heading("name") or heading, message)
        if candidate.link is Link.CAAN_WITHOUT_ZEROS:
            del values["caan"]
        self.matched[number] = building

    def _report_lost_zeros(self, number: int, values: Values, building: Values) -> bool:
        """Returns whether the row is taken to be the building, which needs the same name."""
        known, heading = (
            f"The register has {building['caan']}, {building['name']}.",
            self.table.heading("caan"),
        )
        if name_of(building) != name_of(values):
            message = f"{known} Is {values['caan']} the same building, with its zeros dropped?"
            self.findings.error(number, heading, message)
            return False
        message = f"{known} {values['caan']} has the same name, so it is treated as that building."
        self.findings.warn(number, heading, message)
        return True

    def _warn_of_weak_match(self, number: int, values: Values, candidate: Candidate) -> None:
        building, heading = candidate.building, self.table.heading("name", "address")
        if "caan" in values:
            message = f"This row is matched by its {key_of(values)[0]} to a building that has no CAAN yet."
        elif building["address"] and values.get("address", "").lower() not in (
            "",
            building["address"].lower(),
        ):
            message = "This row is matched to a building whose address is the same, but spelled differently."
        elif has_own_name(values) and is_common_name(values["name"]) and not candidate.evidence.agree:
            message = "This row is matched by its name alone, which is a common one. Check it under Changed."
        elif len(candidate.evidence.differ) > 1 and not candidate.evidence.agree:
            message = "This row is matched by its name or address alone. Check it under Changed."
        else:
            return
        self.findings.warn(number, heading, message)

    def _report_tie(self, number: int, values: Values, buildings: Sequence[Values]) -> None:
        if len(buildings) == 1:
            what = f"This row and another could each be {describe(buildings[0])}."
        else:
            what = f"This row could be any of {len(buildings) or 'many'} buildings."
        what += " Add its CAAN, campus, facility or structure."
        if "caan" in values and "name" not in values and identity(values)[0] == "":
            self.findings.error(number, self._heading(values), what)
        else:
            self._ask(number, values, what, can_be_same=False)

    def _ask(self, number: int, values: Values, what: str, *, can_be_same: bool) -> str | None:
        """Asks about a doubtful row, and names it. Without an answer that settles it, the row is an error."""
        if number in self.findings.bad_rows:
            return None
        answer, heading = self.findings.ask("doubtful_matches"), self._heading(values)
        self.doubts += 1
        if self.doubts > MAX_EXPLAINED:
            what = "This row may or may not be a building that the register already has."
        if answer == "different":
            self.findings.note(number, heading, f"{what} It is added as a new building, as you chose.")
        elif answer == "same" and can_be_same:
            self.findings.warn(number, heading, f"{what} It is that building, as you chose.")
        else:
            self.findings.error(number, heading, f"{what} {ANSWER}" if can_be_same else what)
        return answer

    def _heading(self, values: Values) -> str:
        return self.table.heading("caan" if "caan" in values else "name", "address", "id")
