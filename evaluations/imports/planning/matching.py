"""Matches each row of a file to a building of the register, if there is one."""

from collections.abc import Mapping, Sequence
from uuid import UUID

from evaluations.imports.planning import contents, pairing
from evaluations.imports.planning.candidates import Candidate, Finder, Link, key_of
from evaluations.imports.planning.doubts import Doubts
from evaluations.imports.planning.evidence import is_common_name, is_consistent
from evaluations.imports.planning.keys import without_zeros
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values


class Matcher:
    """Matches in three steps, none of which depends on the order of the rows.

    First come the rows that have one possible building and contradict nothing in it, then the rows that would
    change nothing, and then the rest by their evidence.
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
        self.doubts = Doubts(table, findings)

    def match(self) -> dict[int, Values]:
        if self.finder.register and (rest := self._match_plain_rows()):
            self._match_by_evidence(rest)
        return self.matched

    def _match_plain_rows(self) -> dict[int, Values]:
        """Matches the rows that no other row or building competes with. Returns the other valid rows."""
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
            elif number not in self.findings.bad_rows:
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
        buildings = self._possible_buildings(rows)
        stored = {pk: contents.of_building(each, self.ratings.get(pk, ())) for pk, each in buildings.items()}
        rows = {number: values for number, values in rows.items() if self._has_namesake(values)}
        said = {number: contents.of_row(values) for number, values in rows.items()}
        order = sorted(rows, key=lambda number: -len(said[number]))
        unchanged = pairing.pair_unchanged({number: said[number] for number in order}, stored)
        holders = {pk: number for number, pk in unchanged.items()}

        found = {number: self._candidates(rows[number]) for number in rows if number not in unchanged}
        for number in self._displaced(found, holders, rows):
            del holders[unchanged.pop(number)]
            found[number] = self._candidates(rows[number])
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
        pairs, ties = pairing.pair_best(scores, said, stored)
        for number in sorted(found):
            if number in pairs:
                if self.doubts.accepts(number, rows[number], options[number][pairs[number]]):
                    self.matched[number] = buildings[pairs[number]]
            elif number in ties:
                self.doubts.report_tie(number, rows[number], [buildings[pk] for pk in ties[number]])
            elif number not in options:
                self.doubts.report_tie(number, rows[number], [])

    def _candidates(self, values: Values) -> list[Candidate] | None:
        found = self.finder.candidates(values)
        if found and self.findings.choices.lost_zeros == "different":
            others = [each for each in found if each.link is not Link.CAAN_WITHOUT_ZEROS]
            if len(others) < len(found):
                self.findings.ask("lost_zeros")
            return others
        return found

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
        for candidates in filter(None, found.values()):
            best = max(candidates, key=lambda each: (each.rank, each.building["id"] not in holders))
            if (holder := holders.get(best.building["id"])) is None:
                continue
            is_sure = not best.is_doubtful and best.link is not Link.CAAN_WITHOUT_ZEROS
            has_no_other = all(each.building["id"] in holders for each in candidates)
            theirs = self.finder.weigh(rows[holder], best.building)
            if (is_sure or has_no_other) and theirs and theirs.rank < best.rank:
                displaced.add(holder)
        return displaced
