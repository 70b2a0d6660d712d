from django.urls import URLPattern, path

from retrofit.methods import registry, views
from seismic.core.api.calculator import calculator

pages: list[URLPattern] = []
api: list[URLPattern] = []

for method in registry.all_methods():
    route = calculator(method.inputs, method.calculate, method.result, method.api_summary, method.api_prices)
    api += [path(f"calc/{method.key}/", route, name=f"calc-{method.key}"), *method.extra_api_routes]
    pages += [
        path(method.calculator_path, views.calculator, {"method": method}, method.calculator_route),
        *method.extra_pages,
    ]
