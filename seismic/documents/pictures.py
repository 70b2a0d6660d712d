"""The URLs by which a document's HTML refers to stored photos."""

import re
from uuid import UUID, uuid4

from seismic.core.scope import organization_in_scope

# This reserved host name never resolves. The renderer reads the URLs under it from local files and storage.
BASE_URL = "https://shearworks.invalid/"
PICTURES_URL = f"{BASE_URL}pictures/"


def new_name() -> str:
    """Returns a name in storage that is never used again, so that equal HTML means equal photos."""
    return f"{organization_in_scope()}/photos/{uuid4().hex}.jpg"


def url_for(name: str) -> str:
    return PICTURES_URL + name


def name_from_url(url: str) -> str | None:
    """Returns the name in storage, if the URL is that of a photo of the organization in scope."""
    match = url.startswith(PICTURES_URL) and _url_pattern(organization_in_scope()).fullmatch(url)
    return match[1] if match else None


def names_in_html(html: str, organization_id: UUID) -> set[str]:
    return set(_url_pattern(organization_id).findall(html))


def _url_pattern(organization_id: UUID) -> re.Pattern[str]:
    return re.compile(rf"{re.escape(PICTURES_URL)}({organization_id}/photos/[0-9a-f]{{32}}\.jpg)")
