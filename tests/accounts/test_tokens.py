from django.test import Client

from seismic.accounts.models import ApiToken
from tests.support.cast import ESTIMATE, api_client

ROUTE = "/api/v1/tokens/"


def test_a_token_is_shown_once_and_stored_only_as_a_digest(owner):
    secret = owner.create("tokens", {"name": "Script"})["token"]
    assert api_client(secret).get(ROUTE).status_code == 200
    stored = [*ApiToken.unscoped.values(), *ApiToken.pgh_event_model.objects.values()]
    assert secret not in f"{stored} {owner.api.get(ROUTE).text} {owner.pages.get('/settings/tokens/').text}"


def test_a_revoked_token_stops_at_once(owner):
    token = owner.create("tokens", {"name": "Script"})
    owner.pages.post(f"/settings/tokens/{token['id']}/revoke/")
    assert api_client(token["token"]).get(ROUTE).status_code == 401


def test_a_viewers_token_stays_read_only_after_a_promotion(owner, viewer):
    secret = viewer.pages.post("/settings/tokens/", {"name": "Reports"}).context["secret"]
    owner.api.patch(f"/api/v1/members/{viewer.membership.pk}/", {"role": "editor"})
    assert api_client(secret).post("/api/v1/estimates/", ESTIMATE).json() == {
        "detail": "This token is read-only."
    }


def test_a_token_follows_a_demotion(owner, editor):
    owner.api.patch(f"/api/v1/members/{editor.membership.pk}/", {"role": "viewer"})
    assert editor.api.post("/api/v1/estimates/", ESTIMATE).status_code == 403


def test_only_an_owner_revokes_the_tokens_of_others(owner, editor, viewer):
    assert editor.api.delete(f"{ROUTE}{owner.token.pk}/").status_code == 404
    assert viewer.pages.post(f"/settings/tokens/{owner.token.pk}/revoke/").status_code == 404
    assert owner.api.delete(f"{ROUTE}{editor.token.pk}/").status_code == 204


def test_a_session_without_its_csrf_token_cannot_write(owner):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(owner.user)
    assert browser.post(ROUTE, {"name": "x"}, content_type="application/json").status_code == 403
    assert browser.post("/settings/tokens/", {"name": "x"}).status_code == 403
