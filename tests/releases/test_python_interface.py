"""Every public function and class of a release can still be imported and called as it was."""

import subprocess
import sys
from importlib import import_module

import pytest

from seismic.compat.table import MOVED_MODULES, RENAMED
from tests.releases import kept, python_interface


@pytest.mark.parametrize("release", kept.RELEASES, ids=lambda folder: folder.name)
def test_its_functions_and_classes_are_still_offered(release):
    interface = kept.read(kept.find(release, kept.PYTHON_INTERFACE))
    assert "retrofit.services.estimates:create" in interface or release != kept.RELEASES[0]
    assert python_interface.breaks(interface) == []


def test_every_entry_of_the_table_leads_somewhere():
    for old, new in MOVED_MODULES.items():
        assert import_module(old) is import_module(new)
    names = {f"{module}:{name}": None for module in RENAMED for name in RENAMED[module]}
    assert python_interface.breaks(names) == []


def test_a_program_of_the_first_release_runs_in_a_fresh_process():
    program = """
import sys
from retrofit.calc.deal import MOST_LINES
from retrofit.calc.methods import METHODS
assert (MOST_LINES, METHODS["house"].name, "django" in sys.modules) == (40, "Wall by wall", False)
import django
django.setup()
import retrofit.services.sheets.books
from retrofit.services import estimates
from seismic.core.editing import Refused
print(estimates.create.__name__, retrofit.services.sheets.books.ITEMS is not None, Refused.__name__)
"""
    launch = f"import os; os.environ['DJANGO_SETTINGS_MODULE'] = 'seismic.config.settings'\n{program}"
    run = subprocess.run([sys.executable, "-c", launch], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("create True Refused\n", "")


def earlier(first, second=2, *, third=3):
    pass


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (lambda first, second=2, more=0, *, third=3: 0, []),
        (lambda first, other=2, *, third=3: 0, ["no longer takes second as it did"]),
        (lambda first, second=2: 0, ["no longer takes third as it did"]),
        (lambda first, second, *, third=3: 0, ["now requires second"]),
    ],
)
def test_a_changed_signature_is_noticed_and_an_addition_is_not(later, expected):
    signatures = [python_interface.parameters(each) for each in (earlier, later)]
    assert list(python_interface.changes(*signatures)) == expected


def test_a_missing_name_is_noticed():
    gone = {"retrofit.services.estimates:no_such": None, "retrofit.services.no_such:create": None}
    assert python_interface.breaks(gone) == [f"{path} is gone" for path in gone]
