"""The base of every calculation's inputs, and the error that names what is wrong with them."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

WHOLE_REQUEST = "non_field_errors"
_MESSAGES = {
    "missing": "This field is required.",
    "model_type": "Send a JSON object.",
    "tuple_type": "Send a list.",
    "bool_type": "Must be true or false.",
}


class BadInput(ValueError):
    """Messages keyed by the field at fault. A fault inside a list or object begins with its place."""

    def __init__(self, errors: dict[str, list[str]]) -> None:
        super().__init__("; ".join(f"{name}: {' '.join(texts)}" for name, texts in errors.items()))
        self.errors = errors

    @classmethod
    def at(cls, field: str, message: str) -> Self:
        return cls({field: [message]})


class Inputs(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    @classmethod
    def read(cls, data: Any) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            errors: dict[str, list[str]] = {}
            for fault in error.errors(include_url=False):
                for name, messages in cls._explain(fault).items():
                    errors.setdefault(name, []).extend(messages)
            raise BadInput(errors) from None

    @classmethod
    def _explain(cls, fault: ErrorDetails) -> dict[str, list[str]]:
        cause = fault.get("ctx", {}).get("error")
        name, *place = fault["loc"] or (WHOLE_REQUEST,)
        if isinstance(cause, BadInput) and not fault["loc"]:
            return cause.errors
        if fault["type"] == "extra_forbidden":
            message = unknown_field(str(name), () if place else cls.model_fields)
        else:
            message = str(cause or _MESSAGES.get(fault["type"]) or f"{fault['msg']}.")
        where = ", ".join(f"Row {part + 1}" if isinstance(part, int) else part for part in place)
        return {str(name): [f"{where}: {message}" if where else message]}


def unknown_field(name: str, known: Iterable[str]) -> str:
    likely = get_close_matches(name[:50], list(known), n=1, cutoff=0.7)
    return f"Unknown field. Did you mean {likely[0]}?" if likely else "Unknown field."
