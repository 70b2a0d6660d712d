"""Runs the benchmarks named on the command line, or all of them, and prints each figure with its target."""

import os
import platform
import sys

from benchmarks import (
    calculators,
    crowd,
    dashboard,
    footprint,
    importing,
    many_forms,
    quote,
    rating_form,
    register,
    reports,
    walls,
)

BENCHMARKS = {
    "footprint": footprint.measure,
    "quote": quote.measure,
    "calculators": calculators.measure,
    "walls": walls.measure,
    "rating-form": rating_form.measure,
    "many-forms": many_forms.measure,
    "import": importing.measure,
    "reports": reports.measure,
    "register": register.measure,
    "dashboard": dashboard.measure,
    "crowd": crowd.measure,
}

if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
    sys.exit(f"No benchmark is called {unknown.pop()}. Choose from: {', '.join(BENCHMARKS)}.")

print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
for name in sys.argv[1:] or BENCHMARKS:
    for figure in BENCHMARKS[name]():
        print(figure, flush=True)
