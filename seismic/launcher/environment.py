"""Fills in the environment variables that the settings read. Children inherit them."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from seismic.launcher import secret
from seismic.launcher.paths import data_dir
from seismic.launcher.services import Services, embeds_any

SETTINGS = "seismic.config.settings"


def configure() -> None:
    _name_settings()
    os.environ["SHEARWORKS_DATA_DIR"] = str(data_dir())  # children run in another folder
    if not _is_set("SHEARWORKS_SECRET_KEY"):
        os.environ["SHEARWORKS_SECRET_KEY"] = secret.stored_key(data_dir())


def configure_without_data() -> None:
    """Lets the settings load for a command that touches no data, and creates nothing."""
    _name_settings()
    placeholders = {
        "SHEARWORKS_SECRET_KEY": secret.new_key(),
        # Addresses that lead nowhere: the drivers' defaults would reach the machine's own servers.
        "DATABASE_URL": "postgresql://%2Fdev%2Fnull/shearworks",
        "CELERY_BROKER_URL": "memory://",
    }
    os.environ.update({name: value for name, value in placeholders.items() if not _is_set(name)})


def allow_hosts(hosts: Iterable[str]) -> None:
    allowed = os.environ.get("SHEARWORKS_ALLOWED_HOSTS", "")
    os.environ["SHEARWORKS_ALLOWED_HOSTS"] = " ".join([allowed, *hosts]).strip()


@contextmanager
def embedded_services() -> Iterator[Services | None]:
    """Points the environment at the embedded services, not yet started. None where both are external."""
    if not embeds_any(os.environ):
        yield None
        return
    with Services(data_dir(), os.environ) as services:
        os.environ.update(services.addresses)
        yield services


def _name_settings() -> None:
    # Not a default: the variable is often left over from another Django project.
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS


def _is_set(name: str) -> bool:
    return bool(os.environ.get(name, "").strip())
