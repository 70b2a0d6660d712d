from pathlib import Path

import pytest


@pytest.fixture
def building(owner):
    return owner.create("buildings", {"name": "Sample Hall"})["id"]


@pytest.fixture
def stored(settings, owner):
    """Lists the organization's picture files."""
    return lambda: list(Path(settings.MEDIA_ROOT).glob(f"{owner.organization.pk}/photos/*"))
