"""A snapshot of a form's values, and the signed baseline in which a page carries its original values."""

from dataclasses import dataclass
from typing import Self

from django import forms
from django.core import signing
from django.http import QueryDict

from seismic.core.merging.rules import MergeRules
from seismic.core.merging.values import Kind, Value, Values, read_fields

SALT = "seismic.core.merging"


def rules_of(form: forms.BaseForm) -> MergeRules:
    return getattr(form, "merge_rules", MergeRules())


def as_posted(values: Values) -> QueryDict:
    data = QueryDict(mutable=True)
    for name, value in values.items():
        if value.sent:
            data.setlist(name, list(value.sent))
    return data


@dataclass(frozen=True)
class Snapshot:
    values: Values
    # The form's choices leave these fields unused, so their values are ignored.
    unused: frozenset[str]

    @classmethod
    def of_form(cls, form: forms.BaseForm) -> Self:
        rules = rules_of(form)
        values = dict(read_fields(form)) | dict(rules.facts) | dict(rules.saved_facts)
        for title, subform in rules.subforms:
            values |= dict(read_fields(subform, title))
        return cls(values, frozenset(getattr(form, "unused", ())))

    @classmethod
    def from_baseline(cls, baseline: str, etag: str) -> Self | None:
        """Returns None if there is no valid baseline for `etag`, as in a draft from before an upgrade."""
        try:
            signed_etag, keys, hidden, unused = signing.Signer(salt=SALT).unsign_object(baseline)
        except signing.BadSignature:
            return None
        values = {
            name: Value(key, kind=Kind.HIDDEN if name in hidden else Kind.SINGLE)
            for name, key in keys.items()
        }
        return cls(values, frozenset(unused)) if signed_etag == etag else None

    def as_baseline(self, etag: str) -> str:
        keys = {name: value.key for name, value in self.values.items() if value and name not in self.unused}
        hidden = [name for name in keys if self.values[name].kind == Kind.HIDDEN]
        return signing.Signer(salt=SALT).sign_object([etag, keys, hidden, sorted(self.unused)], compress=True)
