"""Base classes and helpers that every form shares."""

import copy
from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict

from seismic.calc.inputs import BadInput


class Renderer(TemplatesSetting):
    form_template_name = "core/form.html"
    field_template_name = "core/field.html"


class VersionedForm(forms.Form):
    """Carries the ETag of the version that the user saw. It is required, so no form can skip the check."""

    etag = forms.CharField(
        widget=forms.HiddenInput, error_messages={"required": "The form has no version. Reload the page."}
    )

    @property
    def seen(self) -> list[str]:
        return [self.cleaned_data["etag"]]


def post_data(request: HttpRequest) -> QueryDict | None:
    """Returns the data to bind a form to. An empty POST must bind too, or the form would show no errors."""
    return request.POST if request.method == "POST" else None


def add_errors(form: forms.BaseForm, error: BadInput) -> None:
    for name, messages in error.errors.items():
        for message in messages:
            # A form shows the parts of a nested input as separate fields, so the error goes on the part.
            inner, _, rest = message.partition(": ")
            if name not in form.fields and inner in form.fields:
                form.add_error(inner, rest)
            else:
                form.add_error(name if name in form.fields else None, message)


class SearchForm(forms.Form):
    search = forms.CharField(max_length=200, required=False)


class RecordForm(forms.Form):
    """Creates or edits a record. Unlike a ModelForm, it leaves the record itself untouched."""

    def __init__(self, data: Any, record: Any = None, initial: Mapping[str, Any] | None = None) -> None:
        saved = {name: getattr(record, name) for name in self.base_fields if hasattr(record, name)}
        super().__init__(data, initial=saved | dict(initial or {}))
        if record:
            self.fields["etag"] = copy.deepcopy(VersionedForm.base_fields["etag"])
            self.initial["etag"] = record.etag

    @property
    def seen(self) -> list[str]:
        return [self.cleaned_data["etag"]]

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.base_fields}
