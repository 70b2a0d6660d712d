"""Fifty members at work for five minutes on 60,000 buildings, against the server as it starts by default."""

import random
import re
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import httpx

from benchmarks import campus, register
from benchmarks.figures import Figure
from benchmarks.members import signed_in

BUILDINGS = 60_000
MEMBERS = 50
SECONDS = 300
PAUSE_SECONDS = (1, 5)
BUDGET_MS = 300
BUILDING_LINK = re.compile(r'href="(/buildings/[0-9a-f-]{36}/)"')
LISTS = [path for name, path in register.PAGES.items() if name.startswith("List")]


@dataclass(frozen=True)
class Visit:
    name: str
    ms: float
    error: str


class TimeIsUp(Exception):
    pass


class Member:
    """Does tasks in a seeded order, and pauses before each page as a hurried reader would."""

    def __init__(self, client: httpx.Client, seed: int, until: float) -> None:
        self.client, self.rng, self.until = client, random.Random(seed), until
        self.visits: list[Visit] = []

    def work(self) -> list[Visit]:
        tasks = (self.browse, self.search, self.review, self.quote)
        while True:
            try:
                self.rng.choices(tasks, (3, 3, 2, 2))[0]()
            except TimeIsUp:
                return self.visits
            except httpx.HTTPError:
                continue  # The failure is already recorded among the visits.

    def browse(self) -> None:
        building = self._open_one(self._page("List", self.rng.choice(LISTS)))
        moved = {"address": f"{self.rng.randint(1, 9999)} Sample Way"}
        self._send("Edit a building", "PATCH", f"/api/v1{building}", moved)

    def search(self) -> None:
        words = [self.rng.choice(each) for each in (campus.SUBJECTS, campus.USES)]
        if self.rng.random() < 0.2:
            words[0] = words[0][:-2] + words[0][-1]  # a typing error
        asked = "+".join(words[: self.rng.randint(1, 2)])
        self._open_one(self._page("Search", f"/buildings/?search={asked}"))

    def review(self) -> None:
        name, (north, east) = self.rng.choice(list(campus.CAMPUSES.items()))
        self._page("Dashboard", self.rng.choice(("/dashboard/", f"/dashboard/?campus={name}")))
        box = f"{east - 0.04},{north - 0.03},{east + 0.04},{north + 0.03}"
        self._send("Map markers", "GET", f"/api/v1/portfolio/markers/?bbox={box}&zoom=14")

    def quote(self) -> None:
        house = {"length_ft": self.rng.randint(30, 60), "width_ft": 25, "stories": 2}
        self._page("Calculator", f"/?{httpx.QueryParams(house)}")
        body = {"customer_name": "Sample Customer", "address": "1 Sample Street", "house": house}
        saved = self._send("Save an estimate", "POST", "/api/v1/estimates/", body)
        estimate = f"/estimates/{saved.json()['id']}/"
        self._page("Estimate", estimate)
        asked = self._send("Ask for a PDF", "POST", f"/api/v1{estimate}documents/", {"kind": "quote"})
        self._page("Estimates", "/estimates/")
        self._send("Fetch the PDF", "GET", f"/api/v1/documents/{asked.json()['id']}/file/?wait=30")

    def _open_one(self, page: str) -> str:
        building = self.rng.choice(BUILDING_LINK.findall(page))
        self._page("Building", building)
        return building

    def _page(self, name: str, path: str) -> str:
        time.sleep(self.rng.uniform(*PAUSE_SECONDS))
        if time.monotonic() > self.until:
            raise TimeIsUp
        return self._send(name, "GET", path).text

    def _send(self, name: str, method: str, path: str, body: Any = None) -> httpx.Response:
        headers = {"X-CSRFToken": self.client.cookies.get("csrftoken") or ""}
        start, failure = time.perf_counter(), ""
        try:
            return self.client.request(method, path, json=body, headers=headers).raise_for_status()
        except httpx.HTTPError as error:
            failure = f"{name}: {error!r}"
            raise
        finally:
            self.visits.append(Visit(name, 1000 * (time.perf_counter() - start), failure))


def measure() -> Iterator[Figure]:
    with signed_in(BUILDINGS, MEMBERS) as clients, ThreadPoolExecutor(MEMBERS) as pool:
        until = time.monotonic() + SECONDS
        members = [Member(client, seed, until) for seed, client in enumerate(clients)]
        visits = [visit for some in pool.map(Member.work, members) for visit in some]
    errors = [visit.error for visit in visits if visit.error]
    print(*errors[:5], sep="\n", end="\n" * bool(errors), file=sys.stderr)
    yield Figure(f"{MEMBERS} members: requests that failed, of all", len(errors), len(visits), "", at_most=0)
    yield Figure("95% of all requests are within", _95th_percentile(visits), BUDGET_MS, "ms", at_most=1)
    by_name = defaultdict(list)
    for visit in visits:
        by_name[visit.name].append(visit)
    for name, some in sorted(by_name.items()):
        yield Figure(f"  95% of {len(some):,}: {name}", _95th_percentile(some), BUDGET_MS, "ms")


def _95th_percentile(visits: list[Visit]) -> float:
    return statistics.quantiles([visit.ms for visit in visits], n=20)[-1]
