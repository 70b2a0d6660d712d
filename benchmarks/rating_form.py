"""Rating forms, from request to file, against Chromium: the sample building's, and one with 40 photos."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, cycle

import httpx

from benchmarks import quote
from benchmarks.chromium_printing import open_tab, time_against_chromium
from benchmarks.figures import Figure, workers_peak_mb
from benchmarks.phone_photos import phone_photo
from evaluations.sample_analysis import LAB_BLOCK_C
from tests.support.product import Product

PHOTOS = 40
Prepare = Callable[[], Callable[[], bytes]]


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, Product(folder) as product, open_tab() as tab:
        token = product.create_organization("Sample Campus", "owner@example.com")
        with quote.client_for(product, token) as client:
            sample, with_photos = _revised_sample(client), _new_with_photos(client)
            for name, prepare, rounds, target in (
                ("Sample form after one answer", _change_one_answer(client, sample), 5, 1),
                ("Sample form, every page new", _change_the_firm(client, sample), 2, None),
                (
                    f"Form with {PHOTOS} photos after one answer",
                    _change_one_answer(client, with_photos),
                    3,
                    1,
                ),
            ):
                times = time_against_chromium(product, tab, prepare, rounds)
                yield Figure(f"{name}, against Chromium", times.product, times.chromium, "s", at_most=target)
            size = len(quote.request_to_file(client, with_photos, "rating-form"))
        yield Figure(f"The file with {PHOTOS} photos", size / 1e6, 10, "MB", at_most=1)
        yield Figure("The worker's peak memory", workers_peak_mb(product.process.pid), 400, "MB", at_most=1)


def _revised_sample(client: httpx.Client) -> str:
    client.post("sample-data/").raise_for_status()
    [issued] = client.get("evaluations/").json()["results"]
    revision = client.post(f"evaluations/{issued['id']}/revise/").raise_for_status().json()
    return f"evaluations/{revision['id']}/"


def _new_with_photos(client: httpx.Client) -> str:
    building = client.post("buildings/", json={"name": "Sample Lab"}).json()["id"]
    for index in range(PHOTOS):
        upload = {"file": (f"{index}.jpg", phone_photo(index))}
        client.post(f"buildings/{building}/photos/", files=upload).raise_for_status()
    created = client.post("evaluations/", json={"building": building, "analysis": LAB_BLOCK_C})
    return f"evaluations/{created.json()['id']}/"


def _change_one_answer(client: httpx.Client, route: str) -> Prepare:
    """Goes down the checklists, through every status. The comment makes each form one never seen before."""
    checklists = client.get(f"{route}checklists/").json()["checklists"]
    items = cycle(item["key"] for each in checklists for item in each["items"] if not item["computed_status"])
    statuses, numbers = cycle(("C", "NC", "N/A", "U")), count()

    def prepare() -> Callable[[], bytes]:
        answer = {"status": next(statuses), "comment": f"Seen on visit {next(numbers)}."}
        client.put(f"{route}answers/{next(items)}/", json=answer).raise_for_status()
        return partial(quote.request_to_file, client, route, "rating-form")

    return prepare


def _change_the_firm(client: httpx.Client, route: str) -> Prepare:
    """The firm is in the frame that every part includes, so no part can be reused."""
    numbers = count()

    def prepare() -> Callable[[], bytes]:
        client.patch(route, json={"firm": f"Sample Firm {next(numbers)}"}).raise_for_status()
        return partial(quote.request_to_file, client, route, "rating-form")

    return prepare
