import re
import subprocess
import sys
import tomllib
import zipfile

import httpx
import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from seismic.launcher import libraries
from tests.support.product import MANAGE, Product

ROOT = MANAGE.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("runtime", PROJECT["project"]["dependencies"]),
        ("dev", PROJECT["project"]["dependencies"] + PROJECT["dependency-groups"]["dev"]),
    ],
)
def test_the_pinned_requirements_meet_pyproject(name, wanted):
    text = (ROOT / "requirements" / f"{name}.txt").read_text()
    pins = dict(re.findall(r"^([\w.-]+)==(\S+)", text, re.MULTILINE))
    for requirement in map(Requirement, wanted):
        pin = pins.get(canonicalize_name(requirement.name))
        assert pin, f"{requirement} is not pinned: run scripts/lock"
        assert pin in requirement.specifier, f"{requirement} is pinned at {pin}: run scripts/lock"
    assert "://" not in text


def test_pyproject_rules_out_an_allauth_that_cannot_sign_in():
    declared = {each.name: each.specifier for each in map(Requirement, PROJECT["project"]["dependencies"])}
    assert "65.14.2" not in declared["django-allauth"]


def test_the_image_installs_the_libraries_that_the_launcher_asks_for():
    assert libraries.APT_PACKAGES in (ROOT / "Dockerfile").read_text()


def test_the_wheel_serves_pages_and_static_files_from_another_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True)
    installed = tmp_path / "installed"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(installed)
    # Marks the wheel's copy, to tell it from the checkout's.
    for stylesheet in (installed / "seismic" / "static").rglob("*.css"):
        stylesheet.write_text("/* from the wheel */")
    (installed / "manage.py").write_bytes(MANAGE.read_bytes())

    with (
        Product(tmp_path / "data", command=[sys.executable, installed / "manage.py"]).migrated() as product,
        httpx.Client(base_url=product.url, follow_redirects=True, trust_env=False) as browser,
    ):
        page = browser.get("/").raise_for_status()
        stylesheets = re.findall(r'href="(/static/[^"]+\.css)', page.text)
        assert "/* from the wheel */" in [browser.get(address).text for address in stylesheets]
