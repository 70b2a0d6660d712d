"""The settings that the docs give a campus on Microsoft Entra ID, against a provider that acts like it."""

import re

import pytest

from seismic.config import oidc
from tests.support.identity import IdentityProvider
from tests.support.product import MANAGE

pytestmark = pytest.mark.django_db

TENANT = "00000000-1111-2222-3333-444444444444"
DOCS = (MANAGE.parent / "docs/operating/sign-in.md").read_text()
DOCUMENTED = dict(re.findall(r"(?m)^(SHEARWORKS_OIDC_\w+)=(.+)$", DOCS))


@pytest.fixture
def entra(owner):
    """It never sends `email_verified`, and its shared address publishes a pattern in place of an issuer."""
    owner.colleague("editor", "member@example.edu")
    with IdentityProvider() as provider:
        for tenant, named in ((TENANT, TENANT), ("common", "{tenantid}")):
            published = provider.configuration | {"issuer": f"{provider.url}/{named}/v2.0"}
            provider.broken[f"/{tenant}/v2.0/.well-known/openid-configuration"] = (200, published)
        provider.profile = {"email": "Member@example.edu"}
        provider.claims = provider.profile | {"iss": f"{provider.url}/{TENANT}/v2.0", "tid": TENANT}
        yield provider


@pytest.fixture
def start(client, entra, settings, monkeypatch):
    def start(tenant=TENANT, **changes):
        url = DOCUMENTED["SHEARWORKS_OIDC_URL"].replace("https://login.microsoftonline.com", entra.url)
        own = entra.environment | {"SHEARWORKS_OIDC_URL": url.replace("TENANT-ID", tenant)}
        for name, value in (DOCUMENTED | own | changes).items():
            monkeypatch.setenv(name, value)
        settings.OIDC = oidc.from_environment()
        return client.post("/accounts/oidc/")

    return start


def come_back(client, entra, started):
    return client.get(entra.approve(started["Refresh"].removeprefix("0; url=")))


def test_the_documented_settings_sign_a_member_in(client, entra, start):
    come_back(client, entra, start())
    assert client.get("/settings/tokens/").status_code == 200


def test_without_a_trusted_domain_nobody_is_verified(client, entra, start):
    assert "is verified" in come_back(client, entra, start(SHEARWORKS_OIDC_TRUSTED_DOMAINS="")).text
    assert client.get("/settings/tokens/").status_code == 302


def test_the_address_that_all_tenants_share_is_refused_and_the_log_says_what_to_set(start, caplog):
    assert start("common").status_code == 503
    assert "your own tenant" in caplog.text
