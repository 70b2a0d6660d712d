"""Runs the examples in the Python interface's docs. Lines that begin with # are what they must print."""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/api/python.md").read_text()
CALCULATION, SERVICE = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
ASSERT_NO_DJANGO = "import sys; assert 'django' not in sys.modules, 'Django was imported.'"


def documented_output(example):
    return re.findall(r"(?m)^# (.*)", example)


def output_without_django(script):
    """Runs the script in a child process, because this one has already imported Django."""
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    child = subprocess.run(
        [sys.executable, "-c", f"{script}\n{ASSERT_NO_DJANGO}"],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        timeout=90,
    )
    assert child.returncode == 0, child.stderr
    return child.stdout.splitlines()


def test_the_calculation_prints_what_the_page_shows_without_django():
    assert output_without_django(CALCULATION) == documented_output(CALCULATION)


def test_each_listed_calculation_imports_without_django():
    rows = re.findall(r"(?m)^\|[^|]+\| `([\w.]+)` \| `(\w+)`", PAGE)
    assert ("evaluations.calc.tier1", "Tier1Inputs") in rows
    output_without_django("\n".join(f"from {module} import calculate, {inputs}" for module, inputs in rows))


def test_the_service_prints_what_the_page_shows(owner, capsys):
    exec(SERVICE, {})
    assert capsys.readouterr().out.splitlines() == documented_output(SERVICE)
