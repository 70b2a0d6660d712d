"""An import from upload to commit, against COPY and django-import-export into the same, empty, tables."""

import csv
import io
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import httpx

from benchmarks import campus
from benchmarks.figures import Figure, seconds, workers_peak_mb
from tests.support.product import Product

ROUNDS = {6_000: 5, 60_000: 1}
BUDGET_MB = 500


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, Product(folder) as product:
        token = product.create_organization("Sample Campus", "owner@example.com")

        def in_a_shell(importer: str, count: int) -> float:
            printed = product.call(f"benchmarks.other_importers.{importer}", count, seconds=900)
            return float(printed.split()[-1])

        headers = {"Authorization": f"Bearer {token}"}
        with httpx.Client(base_url=f"{product.url}/api/v1/", headers=headers, trust_env=False) as api:
            for count, rounds in ROUNDS.items():
                content, pairs = _spreadsheet(count), []
                for _ in range(rounds):
                    # The other importers empty the tables before and after their turn.
                    copy = in_a_shell("copy", count)
                    pairs.append((seconds(partial(_import, api, content, count)), copy))
                ours, copy = map(statistics.median, zip(*pairs, strict=True))
                yield Figure(f"Import of {count:,}, against COPY", ours, copy, "s", at_most=5)
                if count == min(ROUNDS):
                    theirs = in_a_shell("import_export", count)
                    yield Figure(
                        f"Import of {count:,}, against django-import-export", ours, theirs, "s", at_most=0.1
                    )
                in_a_shell("copy", 1)
                peak = _peak_mb(product, partial(_import, api, content, count))
                yield Figure(
                    f"Import of {count:,}, the worker's peak memory", peak, BUDGET_MB, "MB", at_most=1
                )


def _peak_mb(product: Product, work: Callable[[], None]) -> float:
    """Samples memory during an untimed import, since a worker that has grown is replaced afterward."""
    peak = 0.0
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(work)
        while not running.done():
            peak = max(peak, workers_peak_mb(product.process.pid))
            time.sleep(0.05)
        running.result()
    return peak


def _spreadsheet(count: int) -> bytes:
    rows = list(campus.rows(count))
    out = io.StringIO()
    writer = csv.DictWriter(out, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue().encode()


def _import(api: httpx.Client, content: bytes, count: int) -> None:
    route = f"imports/{api.post('imports/', files={'file': ('list.csv', content)}).json()['id']}/"
    if (counts := _await(api, route, "preview")["counts"])["create"] != count:
        raise RuntimeError(f"The preview has {counts}.")
    api.post(f"{route}commit/").raise_for_status()
    _await(api, route, "done")


def _await(api: httpx.Client, route: str, status: str) -> dict:
    while (state := api.get(route).json())["status"] != status:
        if state["status"] == "failed":
            raise RuntimeError(state["error"])
        time.sleep(0.04)
    return state
