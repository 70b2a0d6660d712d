"""Through the WSGI application itself, which is where bodies in chunks are measured."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import RequestFactory

from seismic.accounts.services import tokens
from seismic.config.wsgi import application
from seismic.core.http import body_limits
from seismic.photos.models import Photo
from tests.support.pictures import picture

MIB = 1024 * 1024
CSRF_TOKEN = "t" * 32

pytestmark = pytest.mark.parametrize("chunked", [False, True])
both_routes = pytest.mark.parametrize("prefix", ["/", "/api/v1/"])


@pytest.fixture(autouse=True)
def keep_the_connection(monkeypatch):
    """A real request ends by closing a connection that is inside a transaction, as the test's is."""
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)


@pytest.fixture
def post(chunked):
    """Sends a picture of 2 MiB. Returns the status, and how many bytes of the body were read."""

    def post(path, person=None, token=CSRF_TOKEN, as_browser=False):
        file = SimpleUploadedFile("a.jpg", picture().ljust(2 * MIB))
        headers = {"Cookie": f"csrftoken={CSRF_TOKEN}", "X-CSRFToken": token}
        if person and path.startswith("/api/") and not as_browser:
            headers["Authorization"] = f"Bearer {tokens.issue(person.membership, 'Uploads')[1]}"
        elif person:
            headers["Cookie"] += f"; sessionid={person.pages.cookies['sessionid'].value}"
        environ = RequestFactory().post(path, {"kind": "photo", "file": file}, headers=headers).environ
        environ["wsgi.input"] = body = BytesIO(environ["wsgi.input"].read())
        if chunked:
            del environ["CONTENT_LENGTH"]
            environ["HTTP_TRANSFER_ENCODING"] = "chunked"
        statuses = []
        application(environ, lambda status, headers: statuses.append(int(status[:3]))).close()
        return statuses[0], body.tell()

    return post


@both_routes
def test_an_upload_may_pass_the_usual_limit(post, owner, building, prefix):
    post(f"{prefix}buildings/{building}/photos/", owner)
    assert Photo.unscoped.count() == 1


@both_routes
def test_other_routes_keep_the_usual_limit(post, owner, building, prefix):
    for route in ("buildings/", f"buildings/{building}/photos/order/", "nowhere/"):
        status, read = post(prefix + route, owner)
        assert status == 413
        assert read <= MIB + 1


@both_routes
def test_an_upload_past_its_own_limit_is_refused(post, owner, building, prefix, monkeypatch):
    monkeypatch.setattr(body_limits, "UPLOAD_LIMIT_BYTES", 2 * MIB)
    for as_browser in (False, True):
        assert post(f"{prefix}buildings/{building}/photos/", owner, as_browser=as_browser)[0] == 413
    assert not Photo.unscoped.exists()


@pytest.mark.parametrize(("prefix", "status"), [("/", 302), ("/api/v1/", 401)])
def test_a_strangers_upload_is_not_read(post, building, prefix, status):
    assert post(f"{prefix}buildings/{building}/photos/") == (status, 0)


@both_routes
def test_a_browser_needs_its_csrf_token(post, owner, building, prefix):
    path = f"{prefix}buildings/{building}/photos/"
    assert post(path, owner, token="x" * 32, as_browser=True)[0] == 403
    assert not Photo.unscoped.exists()
    post(path, owner, as_browser=True)
    assert Photo.unscoped.exists()
