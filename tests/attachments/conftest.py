from pathlib import Path

import pytest


@pytest.fixture
def building(owner):
    return owner.create("buildings", {"name": "Sample Hall"})["id"]


@pytest.fixture
def rating(owner, building):
    return owner.create("ratings", {"building": building, "level": "V", "year": 2019})["id"]


@pytest.fixture
def stored(settings, owner):
    """Lists the organization's attached files in the store."""
    return lambda: list(Path(settings.MEDIA_ROOT).glob(f"{owner.organization.pk}/attachments/*"))
