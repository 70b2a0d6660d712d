"""Matches each row of a file to a building of the register, if there is one."""

from collections.abc import Mapping, Sequence
from uuid import UUID

from evaluations.imports.planning import contents, pairing, plain_matches
from evaluations.imports.planning.candidates import Candidate, Finder, Link
from evaluations.imports.planning.doubts import Doubts
from evaluations.imports.planning.evidence import compare
from evaluations.imports.planning.keys import without_zeros
from evaluations.imports.reading.choices import Findings
from evaluations.imports.reading.table import Table, Values


class Matcher:
    """Matches in three steps, none of which depends on the order of the rows.

    First come the plain matches, then the rows that would change nothing, then the rest by their evidence.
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
        if self.finder.register:
            self.matched = plain_matches.match(self.table.rows, self.finder)
            # A row with an error may be missing values, so it does not compete for a building.
            settled = self.matched.keys() | self.findings.bad_rows
            if rest := {number: values for number, values in self.table.rows if number not in settled}:
                self._match_by_evidence(rest)
        return self.matched

    def _match_by_evidence(self, rows: dict[int, Values]) -> None:
        buildings = self._possible_buildings(rows)
        stored = {pk: contents.of_building(each, self.ratings.get(pk, ())) for pk, each in buildings.items()}
        rows = {number: values for number, values in rows.items() if self._has_namesake(values)}
        said = {number: contents.of_row(values) for number, values in rows.items()}
        unchanged = self._pair_unchanged(rows, said, stored, buildings)
        holders = {pk: number for number, pk in unchanged.items()}

        found = {number: self._candidates(rows[number]) for number in rows if number not in unchanged}
        for number in self._displaced(found, holders, rows):
            del holders[unchanged.pop(number)]
            found[number] = self._candidates(rows[number])
        for number, pk in sorted(unchanged.items()):
            self._accept_unchanged(number, rows[number], buildings[pk])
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
        if self.findings.choices.doubtful_matches == "different":
            # The rows in doubt will be new buildings, so the others choose again without them.
            while (
                new := {*ties, *(n for n, pk in pairs.items() if _is_asked_about(options[n][pk]))}
                & scores.keys()
            ):
                scores = {number: each for number, each in scores.items() if number not in new}
                new_pairs, new_ties = pairing.pair_best(scores, said, stored)
                pairs = {n: pk for n, pk in pairs.items() if n not in scores} | new_pairs
                ties = {n: pks for n, pks in ties.items() if n not in scores} | new_ties
        for number in sorted(found):
            if number in pairs:
                if self.doubts.accepts(number, rows[number], options[number][pairs[number]]):
                    self.matched[number] = buildings[pairs[number]]
            elif number in ties:
                self.doubts.report_tie(number, rows[number], [buildings[pk] for pk in ties[number]])
            elif number not in options:
                self.doubts.report_tie(number, rows[number], [])

    def _pair_unchanged(
        self,
        rows: Mapping[int, Values],
        said: Mapping[int, pairing.Contents],
        stored: Mapping[UUID, pairing.Contents],
        buildings: Mapping[UUID, Values],
    ) -> dict[int, UUID]:
        order = sorted(rows, key=lambda number: -len(said[number]))
        unchanged = pairing.pair_unchanged({number: said[number] for number in order}, stored)
        # A CAAN keeps its zeros, so a row that lost them changes nothing either, if it is taken as a match.
        answer, taken = self.findings.choices.lost_zeros, set(unchanged.values())
        free_caans = {each["caan"].lower() for pk, each in buildings.items() if pk not in taken}
        loose_rows = {
            number: contents.ignoring_zeros(said[number], rows[number]["caan"])
            for number in order
            if number not in unchanged
            and "caan" in rows[number]
            and rows[number]["caan"].lower() not in free_caans
            and (answer == "same" or (answer is None and "name" in rows[number]))
        }
        loose_buildings = {
            pk: contents.ignoring_zeros(stored[pk], each["caan"])
            for pk, each in buildings.items()
            if loose_rows and each["caan"] and pk not in taken
        }
        return unchanged | pairing.pair_unchanged(loose_rows, loose_buildings)

    def _accept_unchanged(self, number: int, values: Values, building: Values) -> None:
        if values.get("caan", "").lower() not in ("", building["caan"].lower()):
            self.doubts.accept_lost_zeros(number, values, building)
        self._warn_of_unnamed_structure(number, values, building)
        self.matched[number] = building

    def _warn_of_unnamed_structure(self, number: int, values: Values, building: Values) -> None:
        if (
            "caan" in values
            and building["structure"]
            and values.keys().isdisjoint(("name", "structure", "address", "facility"))
        ):
            siblings = self.finder.by_number[without_zeros(values["caan"].lower())]
            if any(each is not building and each["campus"] == building["campus"] for each in siblings):
                message = "Several structures have this ID. This row is the one that has its values."
                self.findings.warn(number, self.table.heading("caan"), message)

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
        for number, candidates in found.items():
            if not candidates:
                continue
            best = max(candidates, key=lambda each: (each.rank, each.building["id"] not in holders))
            if (holder := holders.get(best.building["id"])) is None:
                continue
            others = sorted((each for each in candidates if each.building["id"] not in holders), key=_rank)
            # A row that will be asked about anyway changes nothing, so it disturbs no other row.
            if others and (not _is_sure(best) or not _is_sure(others[-1]) or _is_tied(others)):
                continue
            theirs = self.finder.weigh(rows[holder], best.building)
            if not theirs or theirs.rank >= best.rank:
                continue
            agreed, their_agreed = (compare(rows[n], best.building).agree for n in (number, holder))
            says_more = theirs.link < best.link or their_agreed <= agreed
            if says_more:
                displaced.add(holder)
        return displaced


def _rank(candidate: Candidate) -> tuple[int, ...]:
    return candidate.rank


def _is_tied(ranked: Sequence[Candidate]) -> bool:
    return len(ranked) > 1 and ranked[-1].rank == ranked[-2].rank


def _is_sure(candidate: Candidate) -> bool:
    return not candidate.is_doubtful and candidate.link is not Link.CAAN_WITHOUT_ZEROS


def _is_asked_about(candidate: Candidate) -> bool:
    return candidate.is_doubtful and candidate.link is not Link.CAAN_WITHOUT_ZEROS
