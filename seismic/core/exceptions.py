"""The exceptions that services raise. Pages and the API each turn them into a response."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from seismic.core.models import Versioned


class NoOrganizationInScope(RuntimeError):
    """An organization's rows were used outside `scope()`. It is a programming error."""


class StaleEdit(Exception):
    """The edit was made from an earlier version of the record."""

    def __init__(self, current: "Versioned") -> None:
        super().__init__("This record has changed since it was read.")
        self.current = current


class Refused(Exception):
    """A valid request that the record's present state does not allow. The message is for the user."""


class Unavailable(Exception):
    """An outside service or the file store gave no usable answer. The message is for the user."""


class RateLimited(Unavailable):
    """The caller is over a rate limit."""
