import math
from decimal import Decimal
from typing import Annotated

from django.template.loader import render_to_string

from retrofit.calc.pricing import ItemPrice
from retrofit.estimates.forms.estimate import EstimateForm
from retrofit.methods.base import Companion, DesignMethod
from retrofit.models import Estimate
from seismic.calc.exact import exact
from seismic.calc.inputs import Inputs
from seismic.calc.quantities import Feet
from seismic.calc.results import Result, Step
from seismic.core.forms.inputs import InputsForm, input_field
from seismic.documents import services as documents

POST_SPACING_FT = 6


class Porch(Inputs):
    """A porch on posts."""

    porch_length_ft: Annotated[float, Feet(1, 100)]


class PorchResult(Result):
    braces: int


class PorchForm(InputsForm[Porch]):
    model = Porch
    example = {"porch_length_ft": "12"}
    porch_length_ft = input_field(Porch, "porch_length_ft", "Porch length")


class PorchEstimateForm(EstimateForm, PorchForm):
    pass


def brace_list_html(estimate):
    return render_to_string("toy/brace_list.html", {"result": estimate.design})


def request_brace_list(estimate, member):
    return documents.request_pdf(
        kind="brace-list",
        subject_id=estimate.pk,
        subject_model=Estimate,
        filename="Braces.pdf",
        html=brace_list_html(estimate),
        requested_by=member.user.email,
    )


class PorchBracing(DesignMethod[Porch, PorchResult]):
    key = "porch"
    label = "Porch"
    inputs = Porch
    result = PorchResult
    inputs_version = 2

    calculator_path = "porch/"
    calculator_route = "porch"
    form = PorchForm
    estimate_form = PorchEstimateForm
    template_folder = "toy"

    api_summary = "Knee braces for a porch"
    api_example = {"porch_length_ft": 20}

    documents = [
        Companion(
            "brace-list", "For the carpenter", "Make the brace list", brace_list_html, request_brace_list
        )
    ]
    price_items = {
        "knee_brace": ItemPrice(
            description="Knee braces",
            unit="each",
            material_cost=Decimal("35.00"),
            labor_hours=Decimal(1),
            is_sample=True,
        )
    }

    def calculate(self, inputs, prices):
        braces = math.ceil(exact(inputs.porch_length_ft) / POST_SPACING_FT)
        step = Step("Knee braces", "L ÷ 6 ft", f"{inputs.porch_length_ft:g} ÷ 6", braces, "", "Made up")
        return PorchResult(braces=braces, steps=[step], warnings=[])

    def design(self, inputs, conditions, prices):
        result = self.calculate(inputs, prices)
        return result, [prices.work("knee_brace", result.braces)]

    def upgrade_inputs(self, house, version):
        return {"porch_length_ft": house["length_in"] / 12}
