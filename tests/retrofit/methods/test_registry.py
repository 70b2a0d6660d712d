"""A design method lives in its own package, and the rest of the product does not know it by name."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from retrofit.methods import registry

ROOT = settings.ASSET_DIR
TRADES = ("retrofit", "evaluations", "imports", "portfolio", "screening")


def test_a_toy_method_needs_only_its_package_and_its_registration():
    """In a process of its own, because routes and the API's schema are built once."""
    checks = Path(__file__).with_name("toy_checks.py")
    command = [sys.executable, "-m", "pytest", "-q", "--ds=tests.retrofit.methods.toy_settings", checks]
    run = subprocess.run([*command, "-p", "no:cacheprovider"], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize("page", ["new", "preview"])
def test_an_unknown_method_has_no_page(owner, page):
    assert owner.pages.get(f"/estimates/{page}/", {"method": "porch"}).status_code == 404


def test_two_methods_cannot_share_a_key(settings):
    settings.DESIGN_METHODS = settings.DESIGN_METHODS[:1] * 2
    with pytest.raises(ImproperlyConfigured, match="cripple-wall"):
        registry.by_key.__wrapped__()


def files_matching(pattern, *globs):
    files = (file for glob in globs for file in ROOT.glob(glob))
    return [file.relative_to(ROOT) for file in files if re.search(pattern, file.read_text())]


def test_no_template_model_or_service_compares_a_methods_name():
    comparison = r"""(?<!request\.)\b(method|method\.key)\s+(==|!=|in|not in)\s+[(\[]?["'][a-z]"""
    subjects = (f"retrofit/{name}/**/*.py" for name in ("models", "estimates", "quotes", "pricebook"))
    assert files_matching(comparison, "templates/retrofit/**/*.html", *subjects) == []


def test_only_a_methods_own_package_imports_it():
    found = files_matching(r"retrofit\.methods\.(quick|walls|hillside)\b.* import ", "retrofit/**/*.py")
    # Django looks for template tags in one folder of the app.
    found = [file for file in found if file.parts[1] != "templatetags"]
    assert {file.parts[1:3] for file in found} == {
        ("methods", name) for name in ("quick", "walls", "hillside")
    }


def test_shared_templates_name_no_trade():
    found = files_matching(rf"""["']/?({"|".join(TRADES)})[:/]""", "templates/**/*.html")
    assert {file.parts[1] for file in found} == set(TRADES)
