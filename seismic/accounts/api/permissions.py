from typing import Any

from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from seismic.accounts.access import SAFE_METHODS, denial_reason
from seismic.accounts.api.authentication import Caller


class RolePermission(BasePermission):
    """Applies the same rule as the pages: members read and editors write, unless the view asks for more."""

    def has_permission(self, request: Request, view: Any) -> bool:
        caller = request.auth
        if not isinstance(caller, Caller):
            return False
        is_write = request.method not in SAFE_METHODS
        min_role = getattr(view, "write_role" if is_write else "read_role", None)
        self.message = denial_reason(caller.membership, request.method, min_role)
        if is_write and caller.read_only:
            self.message = "This token is read-only."
        return not self.message
