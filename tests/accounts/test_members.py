from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.utils import timezone

from seismic.accounts.models import Invitation, Membership, Organization
from tests.support.cast import ESTIMATE_FORM, PASSWORD, api_client, form_values


def invite(owner, email="new@example.com", role="viewer"):
    page = owner.pages.post("/settings/members/", {"email": email, "role": role})
    return urlsplit(page.context["link"]).path


def roles(person):
    return {row["email"]: row["role"] for row in person.api.get("/api/v1/members/").json()["results"]}


def test_a_link_admits_one_person_once(owner, client):
    link = invite(owner)
    assert link.split("/")[2] not in str(list(Invitation.unscoped.values()))
    client.post(link, {"password": PASSWORD})
    assert roles(owner)["new@example.com"] == "viewer"
    assert client.get("/estimates/").status_code == 200
    assert Client().get(link).status_code == 404


def test_joining_through_the_api(owner, anyone):
    link = owner.create("invitations", {"email": "new@example.com", "role": "editor"})["link"]
    assert list(anyone.post("/api/v1/join/", {"invitation": link}).json()) == ["password"]
    secret = anyone.post("/api/v1/join/", {"invitation": link, "password": PASSWORD}).json()["token"]
    assert api_client(secret).patch("/api/v1/price-book/", {"valid_days": 10}).status_code == 200


def test_links_use_the_public_address(owner, settings):
    settings.PUBLIC_URL = "https://quotes.example.com"
    link = owner.create("invitations", {"email": "new@example.com", "role": "editor"})["link"]
    assert link.startswith("https://quotes.example.com/join/")


def test_an_expired_replaced_or_orphaned_link_is_dead(owner, client):
    replaced, expired = invite(owner), invite(owner)
    Invitation.unscoped.update(expires_at=timezone.now())
    partner = owner.colleague("owner", "partner@example.com")
    orphaned = invite(partner, "friend@example.com", "owner")
    owner.api.patch(f"/api/v1/members/{partner.membership.pk}/", {"role": "viewer"})
    assert [client.get(link).status_code for link in (replaced, expired, orphaned)] == [404] * 3


def test_a_link_never_opens_an_account_that_exists(owner, rival, client, anyone):
    link = invite(owner, "rival@example.org")
    for browser in (client, owner.pages):
        assert browser.post(link, {"password": "another-long-one"}).status_code == 400
    assert (
        anyone.post("/api/v1/join/", {"invitation": link, "password": "another-long-one"}).status_code == 409
    )
    assert "rival@example.org" not in roles(owner)
    rival.user.refresh_from_db()
    assert rival.user.check_password(PASSWORD)


def test_someone_in_two_organizations_sees_one_at_a_time(owner, rival):
    owner.estimate(customer_name="Ours")
    open_form = form_values(rival.pages.get("/price-book/").context["form"])
    rival.pages.post(invite(owner, "rival@example.org", "editor"))
    assert "Ours" in rival.pages.get("/estimates/").text
    assert rival.api.get("/api/v1/estimates/").json()["count"] == 0
    assert rival.pages.post("/price-book/", open_form).status_code == 409
    rival.pages.post("/switch/", {"organization": rival.organization.pk})
    assert "Ours" not in rival.pages.get("/estimates/").text


def test_a_form_is_saved_into_the_organization_that_it_was_opened_in(owner, rival):
    assert str(rival.organization.pk) in rival.pages.get("/estimates/new/").text
    rival.pages.post(invite(owner, "rival@example.org", "editor"))
    rival.pages.post("/estimates/new/", ESTIMATE_FORM | {"for_organization": rival.organization.pk})
    assert [person.api.get("/api/v1/estimates/").json()["count"] for person in (owner, rival)] == [0, 1]
    assert owner.pages.post("/estimates/new/", {"for_organization": rival.organization.pk}).status_code == 403


def test_nobody_switches_to_an_organization_of_others(owner, rival):
    assert rival.pages.post("/switch/", {"organization": owner.organization.pk}).status_code == 404


@pytest.mark.parametrize(
    ("method", "route"),
    [("patch", "organization/"), ("post", "invitations/"), ("get", "invitations/"), ("patch", "members/{}/")],
)
def test_an_editor_does_not_manage_the_organization(editor, method, route):
    reply = getattr(editor.api, method)("/api/v1/" + route.format(editor.membership.pk), {"role": "owner"})
    assert reply.status_code == 403


def test_the_last_owner_stays(owner):
    route = f"/api/v1/members/{owner.membership.pk}/"
    assert owner.api.patch(route, {"role": "editor"}).status_code == 409
    assert owner.api.delete(route).status_code == 409
    assert Membership.unscoped.get().role == "owner"


def test_a_removed_member_loses_pages_and_tokens_and_it_is_in_the_history(owner, editor):
    form = {"etag": editor.membership.etag, "role": "editor", "remove": ""}
    owner.pages.post(f"/settings/members/{editor.membership.pk}/", form)
    assert editor.pages.get("/estimates/").status_code == 403
    assert editor.api.get("/api/v1/estimates/").status_code == 401
    history = owner.api.get("/api/v1/organization/history/").json()["results"]
    entries = {(entry["subject"], entry["action"], entry["by"]) for entry in history}
    assert ("Member editor@example.com", "deleted", "owner@example.com") in entries


def test_company_details_are_saved_unless_stale(owner):
    typed = form_values(owner.pages.get("/settings/").context["form"])
    assert owner.pages.post("/settings/", typed | {"phone": "555-0100"}).status_code == 302
    assert owner.pages.post("/settings/", typed | {"phone": "555-0199"}).status_code == 409
    assert Organization.objects.get().phone == "555-0100"


def test_an_unknown_time_zone_is_refused(owner):
    assert list(owner.api.patch("/api/v1/organization/", {"time_zone": "Pacific"}).json()) == ["time_zone"]
