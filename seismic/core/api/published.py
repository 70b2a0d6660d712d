"""The OpenAPI schema, which takes seconds to generate and so is cached."""

import re
from typing import Any, ClassVar

from drf_spectacular.generators import SchemaGenerator

from seismic.core.api.guide import with_guide


class CachedSchemaGenerator(SchemaGenerator):
    _cache: ClassVar[dict[str, Any]] = {}

    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        if not self._cache:
            self._cache.update(with_guide(_without_unused(super().get_schema(None, public=True))))
        return self._cache


def _without_unused(schema: dict[str, Any]) -> dict[str, Any]:
    """The generator also describes a record's read-only results as parts of a request."""
    components, used = schema["components"]["schemas"], set()
    waiting = [schema["paths"]]
    while waiting:
        for name in re.findall(r"#/components/schemas/(\w+)", str(waiting.pop())):
            if name not in used:
                used.add(name)
                waiting.append(components[name])
    schema["components"]["schemas"] = {name: each for name, each in components.items() if name in used}
    return schema
