"""Fills in the environment variables that the settings read. Children inherit them."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from seismic.launcher import cleanup, secret
from seismic.launcher.paths import data_dir
from seismic.launcher.services import Services, embeds_any

SETTINGS = "seismic.config.settings"


def configure() -> None:
    _set_settings_module()
    os.environ["SHEARWORKS_DATA_DIR"] = str(data_dir())  # Child processes run in another folder.
    if not _is_set("SHEARWORKS_SECRET_KEY"):
        os.environ["SHEARWORKS_SECRET_KEY"] = secret.stored_key(data_dir())


def configure_without_data() -> None:
    """Lets the settings load for a command that touches no data, and creates nothing."""
    _set_settings_module()
    placeholders = {
        "SHEARWORKS_SECRET_KEY": secret.new_key(),
        # These URLs lead nowhere. The drivers' defaults would reach the machine's own servers.
        "DATABASE_URL": "postgresql://%2Fdev%2Fnull/shearworks",
        "CELERY_BROKER_URL": "memory://",
    }
    os.environ.update({name: value for name, value in placeholders.items() if not _is_set(name)})


def allow_hosts(hosts: Iterable[str]) -> None:
    allowed = os.environ.get("SHEARWORKS_ALLOWED_HOSTS", "")
    os.environ["SHEARWORKS_ALLOWED_HOSTS"] = " ".join([allowed, *hosts]).strip()


@contextmanager
def embedded_services() -> Iterator[Services | None]:
    """Points the environment at the embedded services, without starting them. None if both are external."""
    if not embeds_any(os.environ):
        yield None
        return
    with cleanup.if_killed(data_dir()), Services(data_dir(), os.environ) as services:
        os.environ.update(services.addresses)
        yield services


def _set_settings_module() -> None:
    # The variable is overwritten, because it is often left over from another Django project.
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS


def _is_set(name: str) -> bool:
    return bool(os.environ.get(name, "").strip())
