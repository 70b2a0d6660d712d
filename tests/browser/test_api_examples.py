"""Runs the docs' examples. Their lines that begin with # are what they must print."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs/api/examples.md").read_text()


@pytest.mark.parametrize(
    ("language", "command"),
    [("sh", ["bash", "-eo", "pipefail", "-c"]), ("python", [sys.executable, "-c"])],
    ids=["curl", "python"],
)
def test_they_print_what_the_page_says(product, tmp_path, language, command):
    script = "\n".join(re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL))
    token = product.create_organization(f"Sample {language}", f"{language}@example.com")
    settings = {
        "BASE": f"{product.url}/api/v1",
        "TOKEN": token,
        "no_proxy": "127.0.0.1",
        "NO_PROXY": "127.0.0.1",
    }
    ran = subprocess.run(
        [*command, script],
        env=os.environ | settings,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=90,
    )
    assert ran.returncode == 0, ran.stderr
    assert ran.stdout.splitlines() == re.findall(r"^# (.*)", script, re.MULTILINE)
