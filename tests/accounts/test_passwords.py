import re

import pytest

from tests.support.cast import PASSWORD
from tests.support.product import free_port

NEW_PASSWORD = "a-new-long-password"


def sign_in(client, password):
    return client.post("/accounts/login/", {"login": "Owner@example.com", "password": password})


def test_signing_in_and_out(owner, client):
    assert sign_in(client, "wrong").status_code == 200
    assert sign_in(client, PASSWORD).url == "/estimates/"
    client.post("/accounts/logout/")
    assert client.get("/estimates/").status_code == 302


def test_guessing_is_stopped(owner, client):
    for _ in range(6):
        sign_in(client, "wrong")
    assert "Too many" in sign_in(client, PASSWORD).text


@pytest.mark.parametrize("route", ["/accounts/password/reset/", "/api/v1/password-reset/"])
def test_a_reset_link_sets_a_password_once(owner, client, mailoutbox, settings, route):
    settings.PUBLIC_URL = "https://quotes.example.com"
    as_json = {"content_type": "application/json"} if "api" in route else {}
    replies = [
        client.post(route, {"email": f"{name}@example.com"}, **as_json) for name in ("owner", "unknown")
    ]
    assert replies[0].status_code == replies[1].status_code
    [mail] = mailoutbox
    path = re.search(r"https://quotes\.example\.com(\S+)", mail.body)[1]

    form_path = client.get(path).url
    client.post(form_path, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    client.logout()
    assert sign_in(client, NEW_PASSWORD).status_code == 302
    assert "used or has expired" in client.get(path, follow=True).text
    assert owner.pages.get("/estimates/").status_code == 302


def test_a_mail_server_that_is_down_is_logged_and_reveals_no_account(owner, client, settings, caplog):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    assert client.post("/accounts/password/reset/", {"email": "owner@example.com"}).status_code == 302
    assert "could not be sent" in caplog.text


def test_changing_a_password(owner, client):
    form = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert owner.pages.post("/accounts/password/change/", form, follow=True).status_code == 200
    assert sign_in(client, NEW_PASSWORD).status_code == 302
