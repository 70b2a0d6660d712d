"""The one way a page saves a form. A stale edit is refused, and what was typed stays."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from seismic.calc.inputs import BadInput
from seismic.core.editing import Refused, StaleEdit, Unavailable
from seismic.core.forms.base import add_errors


def save_or_show(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[], HttpResponse],
    template: str,
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        try:
            return save()
        except BadInput as error:
            add_errors(form, error)
        except (Refused, Unavailable) as refusal:
            form.add_error(None, str(refusal))
        except StaleEdit as stale:
            context |= {"form": form, "is_stale": True, "differences": _differences(form)}
            # Saving again is now a choice, made in sight of the other version.
            form.data = typed = request.POST.copy()
            typed["etag"] = stale.current.etag
            return render(request, template, context, status=409)
    return render(request, template, {"form": form, **context}, status=400 if form.errors else 200)


def _differences(form: forms.BaseForm) -> list[dict[str, Any]]:
    fields = [form[name] for name in form.changed_data if not form[name].is_hidden]
    return [{"label": field.label, "saved": field.initial, "typed": field.value()} for field in fields]
