"""How a document's HTML names a stored picture."""

import re
from uuid import UUID, uuid4

from seismic.core.scope import organization_in_scope

# A reserved name that leads nowhere: the renderer looks up the addresses under it by itself.
BASE_URL = "https://shearworks.invalid/"
PICTURES_URL = f"{BASE_URL}pictures/"


def new_name() -> str:
    """A name in storage. It is never used again, so equal HTML means equal pictures."""
    return f"{organization_in_scope()}/photos/{uuid4().hex}.jpg"


def address(name: str) -> str:
    return PICTURES_URL + name


def name_at(url: str) -> str | None:
    """The name in storage, if the address is that of a picture of the organization in scope."""
    found = url.startswith(PICTURES_URL) and _addresses(organization_in_scope()).fullmatch(url)
    return found[1] if found else None


def named_in(html: str, organization_id: UUID) -> set[str]:
    return set(_addresses(organization_id).findall(html))


def _addresses(organization_id: UUID) -> re.Pattern[str]:
    return re.compile(rf"{re.escape(PICTURES_URL)}({organization_id}/photos/[0-9a-f]{{32}}\.jpg)")
