"""A ZIP of rating reports from upload to preview, with the memory of the worker and its child processes."""

import os
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

from benchmarks.figures import Figure
from tests.support.product import Product
from tests.support.reports import READABLE_LAYOUTS, report_pdf

COUNT, PAGES = 500, 15
BUDGET_SECONDS, BUDGET_MB = 120, 500
# Each file is padded by this much, in place of a real report's photos.
PADDING_BYTES = 600_000


def measure(count: int = COUNT) -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Product(folder) as product,
        tempfile.NamedTemporaryFile() as archive,
    ):
        _write_zip(Path(archive.name), count)
        token = product.create_organization("Sample Campus", "owner@example.com")
        headers = {"Authorization": f"Bearer {token}"}
        base_url = f"{product.url}/api/v1/"
        with httpx.Client(base_url=base_url, headers=headers, trust_env=False, timeout=120) as api:
            started, peak = time.perf_counter(), 0.0
            state = api.post("imports/", files={"file": ("reports.zip", archive)}).raise_for_status().json()
            while state["status"] == "reading":
                for _ in range(5):
                    peak = max(peak, _workers_mb(product.process.pid))
                    time.sleep(0.1)
                state = api.get(f"imports/{state['id']}/").json()
            elapsed = time.perf_counter() - started
    if state["counts"]["create"] != count:
        raise RuntimeError(f"The preview has {state['counts']}. {state['error']}")
    name = f"{count:,} reports of {PAGES} pages"
    yield Figure(f"{name}, upload to preview", elapsed, BUDGET_SECONDS, "s", at_most=1)
    yield Figure(f"{name}, the worker's peak memory", peak, BUDGET_MB, "MB", at_most=1)


def _write_zip(path: Path, count: int) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for number in range(count):
            layout = READABLE_LAYOUTS[number % len(READABLE_LAYOUTS)]
            values = {"caan": 1000 + number, "name": f"Sample Hall {number}", "area_sf": 20_000 + number}
            body, marker, ending = report_pdf(layout, PAGES, **values).rpartition(b"startxref")
            padding = b"%" + os.urandom(PADDING_BYTES // 2).hex().encode() + b"\n"
            archive.writestr(f"Reports/{1000 + number}.pdf", body + padding + marker + ending)


def _workers_mb(launcher_pid: int) -> float:
    """Returns the most that one worker process and its children hold, adding up the peak of each."""
    totals = [0.0]
    for process in psutil.Process(launcher_pid).children(recursive=True):
        with suppress(psutil.Error, OSError, IndexError):
            if "celery" in process.cmdline():
                readers = [
                    each
                    for child in process.children()
                    if "celery" not in child.cmdline()
                    for each in (child, *child.children(recursive=True))
                ]
                totals.append(sum(map(_peak_mb, [process, *readers])))
    return max(totals)


def _peak_mb(process: psutil.Process) -> float:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
