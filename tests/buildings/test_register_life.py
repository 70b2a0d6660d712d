"""A register under any order of imports, undos, ratings, issues and renames."""

import sys
from datetime import date

from django.db import transaction
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from evaluations.models import Policy
from seismic.buildings.models import Building, Rating
from tests.support.evaluating import Evaluating
from tests.support.importing import Importing

LEVELS = ["I", "II", "III", "IV", "V", "VI", "VII"]
LABELS = {"area_sf": "Area", "cost_band": "Cost band", "priority": "Priority", "campus": "Campus"}
COLUMNS = (*LABELS, "rating", "rating_date")
POLICY = "/api/v1/rating-policy/"

picks = st.integers(0, 5)
levels = st.sampled_from(["III", "IV", "V", "VI"])
dates = st.sampled_from(["2010", "2019", "2019-06-28", "2023-01-01"])
cells = st.fixed_dictionaries(
    {
        "rating": st.sampled_from(["III", "V", "IV", "VI", "Poor", ""]),
        "rating_date": st.just("") | dates,
        "area_sf": st.sampled_from(["", "100", "200"]),
        "cost_band": st.sampled_from(["", "low", "HIGH", "Major"]),
        "priority": st.sampled_from(["", "A", "priority b"]),
        "campus": st.sampled_from(["", "Main", "MAIN"]),
    }
)
edits = st.sampled_from(
    [("area_sf", 100), ("area_sf", 300), ("cost_band", "low"), ("cost_band", "high"), ("priority", "b")]
)


def when(text):
    return {"rated_on": text} if "-" in text else {"rated_on": None, "year": int(text)}


def day_of(rating):
    return rating.rated_on or date(rating.year, 1, 1)


def expected_current(ratings):
    """The documented rule, written independently of the product's code. The ratings are oldest first."""
    dated = undated = None
    for rating in (each for each in ratings if not each.is_corrected):
        if not rating.year:
            undated = rating
        elif not dated or day_of(rating) >= day_of(dated):
            dated = rating
    if not (dated and undated):
        return dated or undated
    if not undated.level or undated.level == dated.level or any(each.is_issued for each in ratings):
        return dated
    if day_of(dated) >= (undated.older_than or date.max):
        return dated
    if day_of(dated) <= (undated.newer_than or date.min) or not dated.level:
        return undated
    return undated if LEVELS.index(undated.level) > LEVELS.index(dated.level) else dated


class RegisterLife(RuleBasedStateMachine):
    """Each step declares what it intends to change, and nothing else in `stored` may change."""

    def __init__(self, person):
        super().__init__()
        self.person, self.api, self.imports = person, person.api, []
        self.savepoint = transaction.savepoint()

    def teardown(self):
        """Every run ends by undoing what is left, so that even a short one tries that."""
        try:
            while self.imports and not sys.exception():
                self.undo(0)
                self.each_building_shows_the_rating_that_the_rule_picks_from_its_own()
        finally:
            transaction.savepoint_rollback(self.savepoint)

    def stored(self):
        """What has been saved, by building and field. A band is its place in the policy, not its name."""
        bands = Policy.unscoped.get().names("cost_band")
        found = {}
        for building in Building.unscoped.all():
            band = building.cost_band
            found |= {
                (building.name, "area_sf"): building.area_sf,
                (building.name, "campus"): building.campus,
                (building.name, "priority"): building.priority or building.lapsed_priority,
                (building.name, "cost_band"): bands.index(band) if band in bands else band,
            }
        for rating in Rating.unscoped.select_related("building"):
            found[rating.building.name, rating.pk] = (
                rating.level,
                rating.old_word,
                rating.year,
                rating.rated_on,
            )
        return found

    def changed_since(self, before):
        now = self.stored()
        return {key for key in before | now if before.get(key) != now.get(key)}

    def pick(self, rows, index):
        rows = list(rows.order_by("created_at", "name" if rows.model is Building else "building__name"))
        return rows[index % len(rows)] if rows else None

    @initialize(first=cells, second=cells)
    def two_imports(self, first, second):
        """The second changes every field of A, so that there is always something to undo."""
        self.import_a_file(
            {"A": dict(zip(COLUMNS, (50, "Medium", "B", "", "V", ""), strict=True)), "B": first}, None
        )
        self.import_a_file(
            {"A": dict(zip(COLUMNS, (60, "Low", "A", "Main", "VI", 2015), strict=True)), "B": second}, None
        )

    @rule(
        rows=st.dictionaries(st.sampled_from("ABC"), cells, min_size=1, max_size=3),
        answer=st.sampled_from([None, "file", "register"]),
    )
    def import_a_file(self, rows, answer):
        lines = [["name", *COLUMNS]]
        lines += [[name, *(str(row[column]) for column in COLUMNS)] for name, row in rows.items()]
        before, job = self.stored(), Importing(self.person, "\n".join(map(",".join, lines)))
        # A single letter is too common a name to match by itself.
        if any(each["name"] == "doubtful_matches" for each in job.state["questions"]):
            job.choose(doubtful_matches="same")
        if answer and any(each["name"] == "current_rating" for each in job.state["questions"]):
            job.choose(current_rating=answer)
        previewed = {(each["building"], each["field"]) for each in job.listed("changes")}
        assert job.commit().state["status"] == "done"
        after = self.stored()
        for name, field in self.changed_since(before) & before.keys():
            assert (name, LABELS.get(field, "Rating")) in previewed
        assert before.keys() <= after.keys()
        self.imports.append((job, before, after, {each.name: each.pk for each in Building.unscoped.all()}))

    @precondition(lambda self: self.imports)
    @rule(index=picks)
    def undo(self, index):
        job, before, after, ids = self.imports.pop(-1 - index % len(self.imports))
        issued = set(Building.unscoped.filter(has_issued_evaluation=True).values_list("name", flat=True))
        # A building that was removed and imported again is another one, and none of this import's.
        same = {each.name for each in Building.unscoped.all() if ids.get(each.name) == each.pk}
        now, created = self.stored(), {name for name, _ in after} - {name for name, _ in before}
        expected, named = dict(now), set()
        for name in created & same:
            own = {key: value for key, value in now.items() if key[0] == name}
            if name not in issued and own.items() <= after.items():
                expected = {key: value for key, value in expected.items() if key not in own}
            else:
                named.add(name)
        for key in (key for key in after if key[0] in same - created and before.get(key) != after[key]):
            if key not in now or now[key] == before.get(key):
                continue
            if now[key] != after[key] or (key[0] in issued and key[1] in ("priority", "cost_band")):
                named.add(key[0])
            elif key in before:
                expected[key] = before[key]
            else:
                del expected[key]
        assert job.undo().state["status"] == "undone"
        assert self.stored() == expected
        assert {each["building"] for each in job.listed("left")} == named

    @rule(index=picks, edit=edits)
    def edit_a_building(self, index, edit):
        if building := self.pick(Building.unscoped.filter(has_issued_evaluation=False), index):
            before = self.stored()
            assert self.api.patch(f"/api/v1/buildings/{building.pk}/", dict([edit])).status_code == 200
            assert self.changed_since(before) <= {(building.name, edit[0])}

    @rule(index=picks, level=levels, day=dates)
    def add_a_rating(self, index, level, day):
        if building := self.pick(Building.unscoped.all(), index):
            before = self.stored()
            added = self.person.create("ratings", {"building": building.pk, "level": level, **when(day)})
            assert [str(field) for _, field in self.changed_since(before)] == [added["id"]]

    @rule(index=picks, changes=st.none() | dates.map(when) | levels.map(lambda level: {"level": level}))
    def edit_or_delete_a_rating(self, index, changes):
        if rating := self.pick(Rating.unscoped.filter(is_issued=False), index):
            before, route = self.stored(), f"/api/v1/ratings/{rating.pk}/"
            assert (self.api.patch(route, changes) if changes else self.api.delete(route)).status_code < 300
            assert self.changed_since(before) <= {(rating.building.name, rating.pk)}

    @rule(index=picks)
    def make_a_rating_current(self, index):
        if rating := self.pick(Rating.unscoped.filter(building__is_rating_in_doubt=True), index):
            before, reply = self.stored(), self.api.post(f"/api/v1/ratings/{rating.pk}/make-current/")
            building = Building.unscoped.get(pk=rating.building_id)
            is_chosen = building.current_rating_id == rating.pk and not building.is_rating_in_doubt
            assert (reply.status_code, self.stored()) == (200 if is_chosen else 409, before)

    @rule(index=picks, level=levels, band=picks)
    def issue(self, index, level, band):
        if building := self.pick(Building.unscoped.all(), index):
            before, name = self.stored(), Policy.unscoped.get().names("cost_band")[band % 4]
            Evaluating.start(self.person, building.pk).issue(rating=level, cost_band=name.upper())
            building.refresh_from_db()
            assert (building.rating, building.cost_band) == (level, name)
            decided = {
                (building.name, field) for field in ("priority", "cost_band", building.current_rating_id)
            }
            assert self.changed_since(before) <= decided

    @rule(index=picks, name=st.sampled_from(["Low", "High", "Minor", "Severe"]))
    def rename_a_band(self, index, name):
        """A name that another band has is exchanged with it."""
        before, bands = self.stored(), self.api.get(POLICY).json()["cost_bands"]
        names = {name: bands[index % 4]["name"], bands[index % 4]["name"]: name}
        renamed = [band | {"name": names.get(band["name"], band["name"])} for band in bands]
        assert self.api.patch(POLICY, {"cost_bands": renamed}).status_code == 200
        assert self.stored() == before

    @rule(kind=st.sampled_from(["csv", "xlsx"]))
    def an_untouched_export_imports_as_unchanged(self, kind):
        if count := Building.unscoped.count():
            export = self.api.get(f"/api/v1/buildings/export.{kind}").getvalue()
            assert Importing(self.person, export).counts == (0, 0, count, 0)

    @invariant()
    def each_building_shows_the_rating_that_the_rule_picks_from_its_own(self):
        for building in Building.unscoped.all():
            current = expected_current(list(Rating.unscoped.filter(building=building).order_by("created_at")))
            shown = (current.pk, current.level or None, current.rated_on) if current else (None, None, None)
            assert (building.current_rating_id, building.rating, building.rated_on) == shown

    @invariant()
    def a_campus_has_one_spelling(self):
        assert len(set(Building.unscoped.exclude(campus="").values_list("campus"))) <= 1


def test_a_register_stays_true_whatever_is_done_to_it(owner):
    budget = settings(
        max_examples=settings().max_examples // 12,
        stateful_step_count=14,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: RegisterLife(owner), settings=budget)
