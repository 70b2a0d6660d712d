"""From asking for a quote to holding its file, through the web server, broker and a warm worker."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from functools import partial

import httpx

from benchmarks.figures import Figure, seconds
from tests.support.product import Product

ROUNDS = 20
BUDGET_S = 1


def client_for(product: Product, token: str) -> httpx.Client:
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(base_url=f"{product.url}/api/v1/", headers=headers, trust_env=False)


def new_estimate(client: httpx.Client, index: int) -> str:
    """Its route. Each differs, so that no quote is one that was rendered before."""
    house = {"length_ft": 40 + index, "width_ft": 25, "stories": 2}
    body = {"customer_name": f"Sample {index}", "address": "1 Sample Street", "house": house}
    return f"estimates/{client.post('estimates/', json=body).raise_for_status().json()['id']}/"


def request_to_file(client: httpx.Client, route: str, kind: str = "quote") -> bytes:
    document = client.post(f"{route}documents/", json={"kind": kind}).json()
    deadline = time.monotonic() + 60
    while document["status"] in ("queued", "running") and time.monotonic() < deadline:
        time.sleep(0.02)
        document = client.get(f"documents/{document['id']}/").json()
    return client.get(f"documents/{document['id']}/file/").raise_for_status().content


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, Product(folder) as product:
        token = product.create_organization("Sample Retrofit", "owner@example.com")
        with client_for(product, token) as client:
            estimates = [new_estimate(client, index) for index in range(ROUNDS + 1)]
            first, *warm = [seconds(partial(request_to_file, client, estimate)) for estimate in estimates]
    yield Figure("Quote, request to file, first after a start", first, BUDGET_S, "s")
    yield Figure(
        f"Quote, request to file, median of {ROUNDS}", statistics.median(warm), BUDGET_S, "s", at_most=1
    )
    yield Figure(f"Quote, request to file, slowest of {ROUNDS}", max(warm), BUDGET_S, "s", at_most=1)
