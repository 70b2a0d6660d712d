from uuid import UUID

from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from seismic.accounts.access import MemberRequest, role_required
from seismic.accounts.models import Role
from seismic.buildings.forms.register import SavedViewForm
from seismic.buildings.models import SavedView
from seismic.buildings.services import register, saved_views
from seismic.buildings.views.register import invalid_query_page
from seismic.calc.inputs import BadInput
from seismic.core.merging.binding import edit_form
from seismic.core.pages import record_pages
from seismic.core.pages.saving import save_or_show


@require_safe
def view_list(request: MemberRequest) -> HttpResponse:
    views = [(view, register.describe(QueryDict(view.query))) for view in SavedView.objects.all()]
    return render(request, "buildings/saved_views.html", {"views": views})


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def edit(request: MemberRequest, pk: UUID | None = None) -> HttpResponse:
    view = get_object_or_404(SavedView, pk=pk) if pk else None
    try:
        query = view.query if view else saved_views.query_string(request.GET)
    except BadInput as error:
        return invalid_query_page(request, error)
    form = edit_form(request, lambda data: SavedViewForm(data, view))

    def save() -> HttpResponse:
        if view:
            return redirect(saved_views.update(view, form.values, form.seen))
        return redirect(saved_views.create(form.values | {"query": query}))

    context = {"record": view, "query": query, "described": register.describe(QueryDict(query))}
    return save_or_show(request, form, save, "buildings/saved_view_form.html", **context)


@role_required(Role.EDITOR)
@require_http_methods(["GET", "POST"])
def delete(request: MemberRequest, pk: UUID) -> HttpResponse:
    return record_pages.delete_page(
        request, get_object_or_404(SavedView, pk=pk), then="buildings:saved_views"
    )
