"""The child process that parses uploads. Each test gives it a small program of its own to run."""

import json
import pickle
import sys
from decimal import Decimal

import pytest

from seismic import isolation
from seismic.spreadsheets import reading
from tests.support.importing import workbook


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def run(program, seconds=60):
        (tmp_path / "sample_parser.py").write_text(program)
        return isolation.run("sample_parser", content=b"", seconds=seconds, memory_bytes=200 * 2**20)

    return run


def test_the_child_sees_none_of_the_servers_variables(run, monkeypatch):
    monkeypatch.setenv("SAMPLE_SETTING", "sample")
    seen = json.loads(run("import json, os; print(json.dumps(list(os.environ)))"))
    assert "PYTHONPATH" in seen
    assert not {"SAMPLE_SETTING", "SHEARWORKS_SECRET_KEY", "DATABASE_URL", "CELERY_BROKER_URL"} & set(seen)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit.")
def test_the_child_is_held_to_its_memory(run):
    assert run("print(len(bytes(100 * 2**20)))") == b"104857600\n"
    with pytest.raises(isolation.OutOfMemory):
        run("bytes(200 * 2**20)")


def test_the_child_is_held_to_its_time(run):
    with pytest.raises(isolation.TimedOut):
        run("import time; time.sleep(600)", seconds=0)


def test_a_crash_is_the_files_fault_and_a_python_error_is_ours(run):
    with pytest.raises(isolation.ChildFailed):
        run("import os; os.abort()")
    with pytest.raises(RuntimeError, match="No module named 'not_installed'"):
        run("import not_installed")


@pytest.mark.parametrize(
    "answer", [Decimal(1), [("Sheet", False, [], [], [pickle.dumps([(1, [Decimal(1)])])])]]
)
def test_a_workbooks_child_can_return_nothing_but_cells(monkeypatch, answer):
    monkeypatch.setattr(isolation, "run", lambda *args, **kwargs: pickle.dumps(answer))
    with pytest.raises(reading.Unreadable, match="damaged"):
        list(reading.read(workbook(Sheet=[["name"]]))[0].rows())
