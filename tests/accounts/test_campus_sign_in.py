import re
import subprocess
import sys
from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.utils import timezone

from seismic.accounts.models import Invitation, Membership, User
from seismic.config import oidc
from tests.support.cast import PASSWORD, api_client
from tests.support.identity import IdentityProvider
from tests.support.product import free_port

pytestmark = pytest.mark.django_db

NEW = "new@example.edu"
DISCOVERY = "/.well-known/openid-configuration"


@pytest.fixture
def provider(settings, monkeypatch):
    with IdentityProvider() as provider:
        for name, value in provider.environment.items():
            monkeypatch.setenv(name, value)
        settings.OIDC = oidc.from_environment()
        provider.knows("owner@example.com")
        yield provider


def callback_url(client, provider, **fields):
    return provider.approve(client.post("/accounts/oidc/", fields)["Refresh"].removeprefix("0; url="))


def sign_in(client, provider, **fields):
    return client.get(callback_url(client, provider, **fields))


def is_signed_in(client):
    return client.get("/settings/tokens/").status_code == 200


def invite(sender, email=NEW, role="editor"):
    return sender.create("invitations", {"email": email, "role": role})["link"].split("/")[-2]


def roles_of(email):
    return set(Membership.unscoped.filter(user__email=email).values_list("organization__name", "role"))


def test_without_settings_there_is_no_button_and_no_route(client, owner):
    assert "/accounts/oidc/" not in client.get("/accounts/login/").text
    assert client.post("/accounts/oidc/").status_code == 404
    assert client.get("/accounts/oidc/callback/").status_code == 404


def test_its_client_is_not_loaded_until_it_is_used():
    script = (
        "import sys, seismic.config.wsgi, seismic.config.urls;"
        "print([name for name in ('jwt', 'oauthlib', 'seismic.accounts.openid') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.parametrize(
    ("ending", "value", "words"),
    [
        ("URL", "", "also needs SHEARWORKS_OIDC_URL"),
        ("CLIENT_SECRET", " ", "also needs SHEARWORKS_OIDC_CLIENT_SECRET"),
        ("URL", "login.example.edu", "must start with"),
        ("URL", "http://login.example.edu", "must start with https://"),
        ("TRUSTED_DOMAINS", "*.example.edu", "whole domains"),
        ("TRUSTED_DOMAIN", "example.edu", "SHEARWORKS_OIDC_TRUSTED_DOMAIN: no such setting"),
    ],
)
def test_a_wrong_setting_is_named(provider, monkeypatch, ending, value, words):
    monkeypatch.setenv(f"SHEARWORKS_OIDC_{ending}", value)
    with pytest.raises(ImproperlyConfigured, match=re.escape(words)):
        oidc.from_environment()


@pytest.mark.parametrize(
    ("onward", "reached"),
    [("/sites/?a=1", "/sites/?a=1"), ("", "/estimates/"), ("//example.org/", "/estimates/")],
)
def test_a_member_goes_on_to_a_page_of_ours(client, provider, owner, onward, reached):
    provider.knows("Owner@Example.com")
    assert sign_in(client, provider, next=onward).url == reached
    assert is_signed_in(client)


def test_someone_invited_gets_the_role_with_no_password_and_may_choose_one(client, provider, owner):
    invite(owner, role="viewer")
    provider.knows(NEW)
    assert "were removed" not in client.get(sign_in(client, provider).url).text
    assert roles_of(NEW) == {("Sample Retrofit", "viewer")}
    assert not Invitation.unscoped.exists()
    assert not User.objects.get(email=NEW).has_usable_password()
    form = client.get("/accounts/password/change/").url
    client.post(form, {"password1": PASSWORD, "password2": PASSWORD})
    sign_in(client, provider)
    assert User.objects.get(email=NEW).check_password(PASSWORD)


def test_a_member_joins_another_organization_only_from_its_invitation(client, provider, owner, rival):
    secret = invite(rival, "owner@example.com")
    sign_in(Client(), provider)
    assert roles_of("owner@example.com") == {("Sample Retrofit", "owner")}
    assert "Join with Sample ID" in client.get(f"/join/{secret}/").text
    sign_in(client, provider, invitation=secret)
    assert client.get("/api/v1/organization/").json()["name"] == "Rival Retrofit"


def test_an_invitation_admits_only_its_own_address(client, provider, owner, rival):
    reply = sign_in(client, provider, invitation=invite(rival))
    assert f"this invitation is for {NEW}" in reply.text
    assert not is_signed_in(client)
    assert Invitation.unscoped.exists()


@pytest.mark.parametrize("history", ["none", "expired", "removed"])
def test_nobody_gets_in_uninvited(client, provider, owner, history):
    if history == "expired":
        invite(owner)
        Invitation.unscoped.update(expires_at=timezone.now() - timedelta(seconds=1))
    if history == "removed":
        owner.api.delete(f"/api/v1/members/{owner.colleague('editor', NEW).membership.pk}/")
    accounts = User.objects.count()
    provider.knows(NEW)
    reply = sign_in(client, provider)
    assert (reply.status_code, User.objects.count()) == (403, accounts)
    assert f"{NEW} is not a member and has no open invitation" in reply.text
    assert "_auth_user_id" not in client.session


def test_an_account_that_is_switched_off_stays_out(client, provider, owner):
    User.objects.update(is_active=False)
    assert "deactivated" in sign_in(client, provider).text


@pytest.mark.parametrize(
    ("claims", "profile", "trusted", "is_let_in"),
    [
        ({"email": "k@example.edu", "email_verified": "true"}, {}, "", True),
        ({}, {"email": "k@example.edu", "email_verified": True}, "", True),
        ({"email": "k@example.edu"}, {}, "example.edu", True),
        ({"email": "k@example.edu"}, {}, "", False),
        ({"email": "k@example.edu"}, {}, "ample.edu", False),
        ({"email": "k@example.edu", "email_verified": False}, {}, "example.edu", False),
        ({"email": "k@example.edu", "email_verified": "false"}, {}, "", False),
        ({"email": "k@example.edu"}, {"email_verified": True}, "", False),
        ({"email": "\N{KELVIN SIGN}@example.edu", "email_verified": True}, {}, "", False),
        ({"email_verified": True}, {}, "", False),
    ],
)
def test_the_address_must_be_verified(client, provider, owner, settings, claims, profile, trusted, is_let_in):
    invite(owner, "k@example.edu")
    settings.OIDC = replace(settings.OIDC, trusted_domains=frozenset(trusted.split()))
    provider.claims, provider.profile = claims, profile
    assert sign_in(client, provider).status_code == (302 if is_let_in else 403)
    assert User.objects.filter(email="k@example.edu").exists() == is_let_in


def test_a_sender_who_opened_the_link_loses_the_account_to_its_holder(client, provider, owner, rival):
    sender = Client()
    sender.post(f"/join/{invite(rival)}/", {"password": PASSWORD})
    token = api_client(sender.post("/settings/tokens/", {"name": "Kept"}).context["secret"])
    assert is_signed_in(sender)
    assert token.get("/api/v1/organization/").status_code == 200

    provider.knows(NEW)
    assert "were removed" in client.get(sign_in(client, provider, invitation=invite(owner)).url).text
    assert is_signed_in(client)
    assert not is_signed_in(sender)
    assert token.get("/api/v1/organization/").status_code == 401
    assert not User.objects.get(email=NEW).check_password(PASSWORD)


def test_the_owner_who_set_the_server_up_keeps_password_and_token(client, anyone, provider):
    typed = {"name": "Sample Campus", "email": "owner@example.com", "password": PASSWORD}
    token = api_client(anyone.post("/api/v1/setup/", typed, HTTP_HOST="localhost").json()["token"])
    assert sign_in(client, provider).status_code == 302
    assert User.objects.get().check_password(PASSWORD)
    assert token.get("/api/v1/organization/").status_code == 200


def test_the_way_back_works_once_and_only_in_the_browser_that_left(client, provider, owner):
    back = callback_url(client, provider)
    assert "began in another browser" in Client().get(back).text
    assert client.get(back).status_code == 302
    assert client.get(back).status_code == 403


def test_the_way_back_is_at_the_public_address(client, provider, owner, settings):
    settings.PUBLIC_URL = "https://seismic.example.edu"
    back = callback_url(client, provider)
    assert back.startswith("https://seismic.example.edu/accounts/oidc/callback/?")
    assert client.get(back).status_code == 302


def test_canceling_at_the_provider_says_so(client, provider, owner):
    reply = client.get(re.sub(r"code=\w+", "error=access_denied", callback_url(client, provider)))
    assert "you canceled" in reply.text


@pytest.mark.parametrize("wrong", [{"aud": "another"}, {"iss": "another"}, {"nonce": "another"}, {"exp": 1}])
def test_a_token_meant_for_something_else_is_refused(client, provider, owner, wrong):
    provider.claims |= wrong
    assert "cannot be accepted" in sign_in(client, provider).text
    assert not is_signed_in(client)


@pytest.mark.parametrize(
    ("path", "reply"),
    [
        (DISCOVERY, (502, "Bad gateway")),
        ("/token", (401, {"error": "invalid_client"})),
        ("/token", (200, {"access_token": "no ID token"})),
        ("/userinfo", (200, "Not JSON")),
        ("/userinfo", (200, {"sub": "2", "email": "owner@example.com", "email_verified": True})),
    ],
)
def test_a_provider_that_fails_midway_gives_a_page_and_a_log_line(
    client, provider, owner, caplog, path, reply
):
    back = callback_url(client, provider)
    provider.claims, provider.broken = {}, {path: reply}
    assert client.get(back).status_code == 503
    assert "Campus sign-in" in caplog.text
    assert not is_signed_in(client)


def test_a_provider_that_is_down_gives_a_page_and_passwords_still_work(client, provider, owner, settings):
    settings.OIDC = replace(settings.OIDC, url=f"http://127.0.0.1:{free_port()}")
    reply = client.post("/accounts/oidc/")
    assert (reply.status_code, "is not responding" in reply.text) == (503, True)
    client.post("/accounts/login/", {"login": "owner@example.com", "password": PASSWORD})
    assert is_signed_in(client)


@pytest.mark.parametrize("published", ["A web page", [], {}, {"authorization_endpoint": "javascript:0"}])
def test_an_address_that_is_no_provider_gives_a_page(client, provider, published):
    is_partial = published and isinstance(published, dict)
    provider.broken[DISCOVERY] = (200, provider.configuration | published if is_partial else published)
    assert "cannot be accepted" in client.post("/accounts/oidc/").text


def test_starting_is_rate_limited_with_other_sign_ins(client, provider, settings):
    settings.ACCOUNT_RATE_LIMITS = {"login": "2/m/ip"}
    assert [client.post("/accounts/oidc/").status_code for _ in range(3)] == [200, 200, 429]
