"""Adds the guide that the setting `API_GUIDE` names to the OpenAPI schema."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.utils.module_loading import import_string


@dataclass(frozen=True)
class Example:
    """A body to POST to a route."""

    route: str
    summary: str
    body: dict[str, Any]


@dataclass(frozen=True)
class Guide:
    # The description of each group of routes, in the order of the page.
    tags: dict[str, str]
    examples: list[Example]


def with_guide(schema: dict[str, Any]) -> dict[str, Any]:
    guide: Guide = import_string(settings.API_GUIDE)
    for each in guide.examples:
        content = schema["paths"][f"/api/v1/{each.route}"]["post"]["requestBody"]["content"]
        content["application/json"]["examples"] = {"sample": {"summary": each.summary, "value": each.body}}
    return schema | {"tags": [{"name": name, "description": text} for name, text in guide.tags.items()]}
