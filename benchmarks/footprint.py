"""How long a second start takes, and how much memory the idle product holds."""

import tempfile
import time
from collections.abc import Iterator

import psutil

from benchmarks import quote
from benchmarks.figures import Figure, seconds
from tests.support.product import Product

START_BUDGET_S = 10
MEMORY_BUDGET_MB = 600


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        product = Product(folder)
        token = product.create_organization("Sample Retrofit", "owner@example.com")
        try:
            yield Figure(
                "Second start, against its budget", seconds(product.start), START_BUDGET_S, "s", at_most=1
            )
            with quote.client_for(product, token) as client:
                for index in range(5):
                    quote.request_to_file(client, quote.new_estimate(client, index))
            time.sleep(3)
            launcher = psutil.Process(product.process.pid)
            parts = [part.memory_full_info() for part in (launcher, *launcher.children(recursive=True))]
        finally:
            product.stop()
    for label, field in (("summed RSS", "rss"), ("PSS", "pss")):
        megabytes = sum(getattr(part, field) for part in parts) / 1e6
        name = f"Idle after five quotes, {len(parts)} processes, {label}"
        yield Figure(name, megabytes, MEMORY_BUDGET_MB, "MB", at_most=1)
