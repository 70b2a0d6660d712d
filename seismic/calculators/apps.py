from django.apps import AppConfig


class CalculatorsConfig(AppConfig):
    name = "seismic.calculators"
