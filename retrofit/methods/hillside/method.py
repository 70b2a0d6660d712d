"""A hillside dwelling, by FEMA P-1100 chapter 6."""

from retrofit.calc import methods, starter
from retrofit.calc.capacity_check import Shortfall, hillside_shortfalls
from retrofit.calc.catalog import Hardware
from retrofit.calc.hillside import design
from retrofit.calc.hillside.inputs import Hillside
from retrofit.calc.hillside.results import HillsideResult
from retrofit.calc.limits import Conditions
from retrofit.calc.pricing import Prices, Work
from retrofit.methods.base import Companion, Context, DesignMethod, Json
from retrofit.methods.hillside import context
from retrofit.methods.hillside.estimate_form import HillsideEstimateForm
from retrofit.methods.hillside.forms import HillsideForm


class HillsideDwelling(DesignMethod[Hillside, HillsideResult]):
    key = "hillside"
    label = "Hillside"
    inputs = Hillside
    result = HillsideResult

    calculator_path = "hillside/"
    calculator_route = "hillside"
    form = HillsideForm
    estimate_form = HillsideEstimateForm
    template_folder = "retrofit/methods/hillside"
    size_fields = ("uphill_length_ft", "depth_ft")

    api_summary = "A hillside dwelling's retrofit"
    api_example = {
        "sds": 1,
        "weight_lb": 48_000,
        "uphill_length_ft": 40,
        "depth_ft": 30,
        "stories_above_base": 1,
        "tallest_wall_ft": 10,
        "slope": 0.3,
    }

    documents = [
        Companion(
            kind=context.PACKAGE_KIND,
            title="For the engineer",
            button="Make the calculation package",
            html=context.package_html,
            request_pdf=context.request_package,
        )
    ]
    price_items = {
        code: starter.firm_prices().items[code] for code in ("collector", "hillside_sheathing", "wall_anchor")
    }

    def calculate(self, inputs: Hillside, prices: Prices) -> HillsideResult:
        return design.calculate(inputs, prices)

    def design(
        self, inputs: Hillside, conditions: Conditions, prices: Prices
    ) -> tuple[HillsideResult, list[Work]]:
        return methods.design_hillside(inputs, conditions, prices)

    def design_context(self, inputs: Hillside, result: HillsideResult) -> Context:
        return context.design_context(inputs, result)

    def parts_used(self, result: Json) -> dict[str, Json]:
        return {row["hardware"]["code"]: row["hardware"] for row in result["schedule"] if row["hardware"]}

    def specification(self, result: Json) -> object:
        # Release 0.1.0 rounded the last digit of some demands the other way, which changes no part.
        return [row | {"demand": None} for row in result["schedule"]]

    def shortfalls(
        self, part: Hardware, capacity: float, inputs: Hillside, result: HillsideResult
    ) -> list[Shortfall]:
        return hillside_shortfalls(part, capacity, result)
