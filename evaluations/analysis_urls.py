from django.urls import path

from evaluations.calc import tier1
from evaluations.calc.inputs import Tier1Inputs
from evaluations.views import analysis_calculator
from seismic.core.api.calculator import calculator

pages = [path("base-shear/tier1/", analysis_calculator.calculator, name="tier1_calculator")]
api = [path("calc/tier1/", calculator(Tier1Inputs, tier1.calculate, tier1.Tier1Result, "ASCE 41 Tier 1"))]
