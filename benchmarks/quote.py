"""From asking for a quote to holding its file, through the web server, broker and a warm worker."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

import httpx

from benchmarks.chromium_printing import open_tab, time_against_chromium
from benchmarks.figures import Figure, seconds
from tests.support.product import Product


def client_for(product: Product, token: str) -> httpx.Client:
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(base_url=f"{product.url}/api/v1/", headers=headers, trust_env=False, timeout=60)


def new_estimate(client: httpx.Client, index: int) -> str:
    """Returns its route. Each estimate differs, so that no quote is one that was rendered before."""
    house = {"length_ft": 40 + index, "width_ft": 25, "stories": 2}
    body = {"customer_name": f"Sample {index}", "address": "1 Sample Street", "house": house}
    return f"estimates/{client.post('estimates/', json=body).raise_for_status().json()['id']}/"


def request_to_file(client: httpx.Client, route: str, kind: str = "quote") -> bytes:
    document = client.post(f"{route}documents/", json={"kind": kind}).raise_for_status().json()
    return client.get(f"documents/{document['id']}/file/?wait=30").raise_for_status().content


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, Product(folder) as product, open_tab() as tab:
        token = product.create_organization("Sample Retrofit", "owner@example.com")
        with client_for(product, token) as client:
            numbers = count()

            def prepare() -> Callable[[], bytes]:
                return partial(request_to_file, client, new_estimate(client, next(numbers)))

            first = seconds(prepare())
            times = time_against_chromium(product, tab, prepare)
    yield Figure("Quote, request to file, against Chromium", times.product, times.chromium, "s", at_most=1)
    yield Figure("The first after a start, against the usual", first, times.product, "s")
