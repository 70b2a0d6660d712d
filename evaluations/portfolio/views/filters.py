from collections.abc import Callable
from functools import wraps

from django.http import HttpResponse
from django.shortcuts import render

from seismic.accounts.access import MemberRequest
from seismic.buildings.services import register
from seismic.calc.inputs import BadInput

View = Callable[[MemberRequest], HttpResponse]


def require_valid_filter(view: View) -> View:
    """Shows an error page for an invalid filter, since ignoring it would count the wrong buildings."""

    @wraps(view)
    def checked(request: MemberRequest) -> HttpResponse:
        try:
            register.read(request.GET)
        except BadInput as error:
            return render(request, "portfolio/bad_filter.html", {"errors": error.errors}, status=400)
        return view(request)

    return checked
