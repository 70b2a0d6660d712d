"""A field for choosing one record among tens of thousands: a short list, with a search that refills it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from seismic.buildings.models import Building, Site
from seismic.buildings.services import buildings, sites
from seismic.core.forms.base import SearchForm
from seismic.core.forms.fields import ScopedChoiceField

MAX_LISTED = 50


@dataclass(frozen=True)
class Source:
    """The records that the field offers. `route` names the view that returns the options for a search."""

    model: Any
    search: Callable[[str], QuerySet[Any]]
    label: Callable[[Any], str]
    route: str

    def options(self, text: str, chosen: object) -> dict[str, Any]:
        found = list(self.search(text)[: MAX_LISTED + 1])
        selected = None
        with suppress(forms.ValidationError):
            selected = self.search("").filter(pk=chosen).first() if chosen else None
        listed = dict.fromkeys([*filter(None, [selected]), *found[:MAX_LISTED]])
        return {
            "options": [(record.pk, self.label(record), record == selected) for record in listed],
            "has_chosen": selected is not None,
            "has_more": len(found) > MAX_LISTED,
            "has_none": bool(text) and not found,
        }


def _building_label(building: Building) -> str:
    identity = " ".join(filter(None, (building.campus, building.caan)))
    return f"{building} ({identity})" if identity else str(building)


BUILDINGS = Source(Building, buildings.search, _building_label, "buildings:building_options")
SITES = Source(Site, lambda text: sites.search(text).prefetch_related(None), str, "buildings:site_options")


class ChoiceList(forms.Widget):
    template_name = "buildings/chooser.html"

    def __init__(self, source: Source, empty_label: str, noun: str) -> None:
        super().__init__()
        self.source = source
        self.context = {"route": source.route, "empty_label": empty_label, "noun": noun}

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | self.context | self.source.options("", value)


class Chooser(ScopedChoiceField):
    def __init__(self, source: Source, empty_label: str = "None", **options: Any) -> None:
        widget = ChoiceList(source, empty_label, source.model._meta.verbose_name_plural)
        super().__init__(source.model, empty_label=empty_label, widget=widget, **options)


def options_page(request: HttpRequest, source: Source, field_name: str) -> HttpResponse:
    form = SearchForm(request.GET)
    text = form.cleaned_data["search"] if form.is_valid() else ""
    return render(
        request, "buildings/chooser_options.html", source.options(text, request.GET.get(field_name))
    )
