"""The form of an estimate that is a quick count."""

from collections.abc import Mapping
from typing import Any, Self

from retrofit.calc.house import CAPACITY_FIELDS
from retrofit.estimates.forms.estimate import EstimateForm
from retrofit.methods.quick.forms import CONDITION_FIELDS, PreviewForm
from retrofit.models import Estimate


class QuickEstimateForm(EstimateForm, PreviewForm):
    @classmethod
    def build(
        cls, method: str, data: Any, link: Mapping[str, Any], estimate: Estimate | None, **options: Any
    ) -> Self:
        """The API can leave conditions out. To ask for them on an agreed job would force a change order."""
        form = super().build(method, data, link, estimate, **options)
        for name in CONDITION_FIELDS:
            if estimate and estimate.is_agreed and getattr(estimate, name) in (None, ""):
                form.fields[name].required = False
        return form

    @classmethod
    def initial_from_link(cls, link: Mapping[str, Any], **options: Any) -> dict[str, Any]:
        return cls.given_in(link, options["prices"])

    @classmethod
    def initial_from_estimate(cls, estimate: Estimate, **options: Any) -> dict[str, Any]:
        conditions = {name: getattr(estimate, name) for name in CONDITION_FIELDS}
        return dict.fromkeys(CAPACITY_FIELDS, "") | estimate.house | conditions

    @property
    def values(self) -> dict[str, Any]:
        return super().values | {name: self.cleaned_data[name] for name in CONDITION_FIELDS}
