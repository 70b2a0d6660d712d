"""The base of every calculation's inputs, and the error that names what is wrong with them."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

WHOLE_REQUEST = "non_field_errors"
MAX_ERRORS = 50
_MESSAGES = {
    "missing": "This field is required.",
    "model_type": "Send a JSON object.",
    "tuple_type": "Send a list.",
    "bool_type": "Must be true or false.",
    "too_long": "At most {max_length} rows.",
    "too_short": "At least {min_length} needed.",
    "string_pattern_mismatch": "It holds a character that cannot be stored.",
}


class BadInput(ValueError):
    """Messages keyed by the field at fault. A fault inside a list or object begins with its place."""

    def __init__(self, errors: dict[str, list[str]]) -> None:
        super().__init__("; ".join(f"{name}: {' '.join(texts)}" for name, texts in errors.items()))
        self.errors = errors

    @classmethod
    def at(cls, field: str, message: str) -> Self:
        return cls({field: [message]})

    @property
    def sentences(self) -> str:
        return " ".join(text for texts in self.errors.values() for text in texts)

    @property
    def in_words(self) -> str:
        """For a page, whose reader does not know the field names that `inside` puts before each message."""
        texts = (text for texts in self.errors.values() for text in texts)
        return " ".join(re.sub(r"^(?:[a-z_]+: )+", "", text) for text in texts)

    def inside(self, field: str) -> "BadInput":
        return BadInput({field: [f"{name}: {text}" for name, texts in self.errors.items() for text in texts]})


class Inputs(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")
    # What an error calls a row of the list with that name.
    row_names: ClassVar[dict[str, str]] = {}

    @classmethod
    def read(cls, data: Any) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            errors: dict[str, list[str]] = {}
            for fault in error.errors(include_url=False)[:MAX_ERRORS]:
                # A list whose rows are all bad is also reported as too short, which would mislead.
                if fault["type"] == "too_short" and fault["loc"][0] in errors:
                    continue
                for name, messages in cls._explain(fault).items():
                    errors.setdefault(name, []).extend(messages)
            raise BadInput(errors) from None

    def require(self, *names: str, because: str) -> None:
        if missing := [name for name in names if getattr(self, name) is None]:
            raise BadInput({name: [because] for name in missing})

    def forbid(self, *names: str, because: str) -> None:
        if given := [name for name in names if getattr(self, name) is not None]:
            raise BadInput({name: [because] for name in given})

    @classmethod
    def _explain(cls, fault: ErrorDetails) -> dict[str, list[str]]:
        cause = fault.get("ctx", {}).get("error")
        name, *place = fault["loc"] or (WHOLE_REQUEST,)
        if isinstance(cause, BadInput) and not fault["loc"]:
            return cause.errors
        if fault["type"] == "extra_forbidden":
            message = unknown_field(str(name), () if place else cls.model_fields)
        else:
            template = _MESSAGES.get(fault["type"], "")
            message = str(cause or template.format(**fault.get("ctx", {})) or f"{fault['msg']}.")
        where = ", ".join(
            f"{cls.row_names.get(str(within), 'Row')} {part + 1}" if isinstance(part, int) else part
            for within, part in zip(fault["loc"], place, strict=False)
        )
        return {str(name): [f"{where}: {message}" if where else message]}


def unknown_field(name: str, known: Iterable[str]) -> str:
    likely = get_close_matches(name[:50], list(known), n=1, cutoff=0.7)
    return f"Unknown field. Did you mean {likely[0]}?" if likely else "Unknown field."
