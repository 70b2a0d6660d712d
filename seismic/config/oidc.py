"""Campus sign-in by OpenID Connect. It is off unless the installation names a provider."""

import os
import re
from dataclasses import dataclass, field

from django.core.exceptions import ImproperlyConfigured

from seismic.config import environment as env
from seismic.core.http.loopback import is_private_channel

PREFIX = "SHEARWORKS_OIDC_"
NEEDED = ("URL", "CLIENT_ID", "CLIENT_SECRET")
OPTIONAL = ("NAME", "TRUSTED_DOMAINS")
_DOMAIN = re.compile(r"[a-z0-9-]+(\.[a-z0-9-]+)+")


@dataclass(frozen=True)
class Provider:
    url: str
    client_id: str
    client_secret: str = field(repr=False)
    name: str
    trusted_domains: frozenset[str]


def from_environment() -> Provider | None:
    given = [name.removeprefix(PREFIX) for name in os.environ if name.startswith(PREFIX) and env.text(name)]
    if not given:
        return None
    if unknown := sorted(set(given) - {*NEEDED, *OPTIONAL}):
        raise ImproperlyConfigured(f"{_named(unknown)}: no such setting. See docs/operating/sign-in.md.")
    if missing := [name for name in NEEDED if name not in given]:
        raise ImproperlyConfigured(f"Campus sign-in also needs {_named(missing)}.")
    if not is_private_channel(url := env.base_url(f"{PREFIX}URL", "")):
        raise ImproperlyConfigured(f"{PREFIX}URL must start with https://, unless it is on this machine.")
    domains = frozenset(word.lower() for word in env.words(f"{PREFIX}TRUSTED_DOMAINS"))
    if not all(_DOMAIN.fullmatch(domain) for domain in domains):
        raise ImproperlyConfigured(f"{PREFIX}TRUSTED_DOMAINS must list whole domains, such as example.edu.")
    return Provider(
        url,
        env.text(f"{PREFIX}CLIENT_ID"),
        env.text(f"{PREFIX}CLIENT_SECRET"),
        env.text(f"{PREFIX}NAME", "your campus account"),
        domains,
    )


def _named(endings: list[str]) -> str:
    return " and ".join(PREFIX + ending for ending in endings)
