from tests.support.markup import compact

ROUTE = "/api/v1/buildings/bulk-edit/"


def column(person, name):
    """For Kerr, Main (which has an issued evaluation), O’Neil and Peñasco."""
    return [row[name] for row in person.api.get("/api/v1/buildings/").json()["results"]]


def test_an_issued_evaluation_keeps_its_fields_and_the_rest_change(owner, register, rival):
    rival.create("buildings", {"name": "Theirs"})
    body = {"all": True, "changes": {"priority": "A", "further_evaluation": True}}
    outcome = {"selected": 4, "changed": 3, "skipped": 1}
    assert owner.api.post(ROUTE, body | {"preview": True}).json() == outcome
    assert column(owner, "priority") == ["", "B", "", "A"]
    assert owner.api.post(ROUTE, body).json() == outcome
    assert column(owner, "priority") == ["Priority A", "B", "Priority A", "Priority A"]
    assert column(rival, "priority") == [""]

    body = {"all": True, "changes": {"further_evaluation": None, "status": "demolished"}}
    assert owner.api.post(f"{ROUTE}?campus=North", body).json() == {"selected": 2, "changed": 2, "skipped": 1}
    assert column(owner, "further_evaluation") == [True, False, True, None]
    assert column(owner, "status") == ["in_use", "demolished", "exempt", "demolished"]


def test_it_makes_a_version_and_a_history_entry_only_where_something_changed(owner, register):
    kerr, main = (f"/api/v1/buildings/{register[name]}/" for name in ("Kerr", "Main"))
    etags = {route: owner.api.get(route)["ETag"] for route in (kerr, main)}
    owner.api.post(ROUTE, {"ids": [register["Kerr"], register["Main"]], "changes": {"status": "vacated"}})
    assert [
        owner.api.patch(route, {}, headers={"If-Match": etag}).status_code for route, etag in etags.items()
    ] == [412, 200]
    entry = owner.api.get(f"{kerr}history/").json()["results"][0]
    assert entry["by"] == "owner@example.com"
    assert entry["changes"] == [{"field": "status", "before": "in_use", "after": "vacated"}]


def test_a_refusal_changes_nothing(owner, register, rival):
    theirs = rival.create("buildings", {"name": "Theirs"})["id"]
    owner.api.patch(f"/api/v1/buildings/{register['Kerr']}/", {"caan": "7740"})
    east = {"changes": {"campus": "East"}}
    for body, status, key in (
        (east, 400, "ids"),
        (east | {"ids": [register["Main"], theirs]}, 400, "ids"),
        (east | {"all": True}, 400, "campus"),
        (east | {"all": True, "expected": 3}, 409, "detail"),
        ({"all": True, "changes": {}}, 400, "changes"),
        ({"all": True, "changes": {"name": "Same"}}, 400, "changes"),
    ):
        reply = owner.api.post(ROUTE, body)
        assert (reply.status_code, list(reply.json())) == (status, [key]), body
    assert column(owner, "campus") == ["South", "North", "", "North"]


def test_the_page_asks_first_and_notices_a_list_that_has_grown(owner, register):
    path = "/buildings/bulk-edit/?all=yes&search=north"
    site = owner.create("sites", {"name": "Quad"})["id"]
    typed = {"priority": "C", "emptied": "cost_band", "status": "exempt", "site": site}
    question = compact(owner.pages.post(path, typed).text)
    for words in ("Change 2 of 2 buildings?", "Skipped for 1 building:", "<dd>Exempt</dd>", "<dd>Quad</dd>"):
        assert words in question
    assert "2 are selected now, not 1" in owner.pages.post(path, typed | {"expected": 1}).text
    assert column(owner, "priority") == ["", "B", "", "A"]
    assert owner.pages.post(path, typed | {"expected": 2}).url == "/buildings/?search=north"
    assert column(owner, "priority") == ["", "B", "", "C"]
    assert column(owner, "cost_band") == ["Low", "", "", ""]
    assert column(owner, "site") == [None, site, None, site]


def test_no_ticks_do_not_mean_every_building(owner, register):
    owner.pages.post("/buildings/bulk-edit/?campus=North", {"priority": "C", "expected": 2})
    assert column(owner, "priority") == ["", "B", "", "A"]


def test_a_blank_filter_does_not_mean_every_building(owner, register):
    reply = owner.api.post(f"{ROUTE}?campus=", {"all": True, "changes": {"campus": "Moved"}})
    assert (reply.status_code, list(reply.json())) == (400, ["campus"])
    assert owner.api.get("/api/v1/buildings/?campus=Moved").json()["count"] == 0
