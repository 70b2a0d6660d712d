"""Requests a second on each calculator route, against an empty view behind the same middleware."""

import json
import os
import socket
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import cycle

from benchmarks.figures import Figure
from evaluations.sample_analysis import LAB_BLOCK_C
from seismic.launcher import programs
from seismic.launcher.network import Address
from tests.support.hillside import DWELLING
from tests.support.product import free_port

CONNECTIONS = 4
ROUNDS = 7
ROUND_SECONDS = 0.7
EMPTY = "/api/v1/calc/empty/"
LEVELS = [{"height_ft": 13 * floor, "weight_kip": 900} for floor in range(1, 13)]
L_SHAPE = [[0, 0], [40, 0], [40, 20], [24, 20], [24, 32], [0, 32]]
SITE = {"ss": 1.283, "s1": 0.487, "site_class": "D"}
OLDER = {"importance": 1, "soil_factor": 1.2, "period_s": 0.7, "weight_kip": 9000}
# Each has a name, a route, a body, and the field that varies so that no two requests in a row are alike.
CASES = (
    ("cripple-wall", "cripple-wall", {"length_ft": 40, "width_ft": 25, "stories": 2}, "length_ft"),
    ("site", "site", SITE, "ss"),
    (
        "asce7-elf, one weight",
        "asce7-elf",
        {"sds": 1, "sd1": 0.6, "r": 8, "height_ft": 60, "weight_kip": 900},
        "sds",
    ),
    ("asce7-elf, 12 levels", "asce7-elf", SITE | {"r": 8, "levels": LEVELS}, "ss"),
    ("boca", "boca", OLDER | {"av": 0.4, "k": 1}, "period_s"),
    ("ubc88", "ubc88", OLDER | {"z": 0.4, "rw": 8}, "period_s"),
    ("tier1, the sample building", "tier1", LAB_BLOCK_C, "ss"),
    ("p154", "p154", {"building_type": "W2", "ss": 1.5, "s1": 0.6, "stories": 2, "soil": "D"}, "ss"),
    ("house, six walls", "house", {"outline_ft": L_SHAPE, "stories": 1, "weight_psf": 50}, "weight_psf"),
    ("hillside", "hillside", DWELLING, "sds"),
)


def measure() -> Iterator[Figure]:
    with _server() as port:
        for name, route, body, varied in CASES:
            bodies = [body | {varied: round(body[varied] * (1 + step / 1000), 4)} for step in range(200)]
            # The rounds alternate, so that a slow moment on the machine affects both sides.
            rounds = [
                (_rate(port, f"/api/v1/calc/{route}/", bodies), _rate(port, EMPTY, bodies))
                for _ in range(ROUNDS)
            ]
            ours, empty = (statistics.median(side) for side in zip(*rounds, strict=True))
            yield Figure(f"{name}, against an empty view", ours, empty, "/s", at_least=0.8)


@contextmanager
def _server() -> Iterator[int]:
    port = free_port()
    command = [
        *programs.web(Address.resolve("127.0.0.1", port), 1)[:-1],
        "benchmarks.with_empty_view:application",
    ]
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "seismic.config.settings",
        "SHEARWORKS_SECRET_KEY": "benchmark",
        "SHEARWORKS_ANONYMOUS_RATE": "100000000",
    }
    with subprocess.Popen(command, env=environment, cwd=programs.WORKING_DIR) as server:
        try:
            for _ in range(100):
                time.sleep(0.2)
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
            _rate(port, EMPTY, [{}])
            yield port
        finally:
            server.terminate()


def _rate(port: int, route: str, bodies: list[dict[str, object]]) -> float:
    head = f"POST {route} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: "
    requests = [f"{head}{len(text)}\r\n\r\n{text}".encode() for text in map(json.dumps, bodies)]
    start = time.perf_counter()
    with ThreadPoolExecutor(CONNECTIONS) as pool:
        answered = sum(
            pool.map(lambda _: _send_until(port, requests, start + ROUND_SECONDS), range(CONNECTIONS))
        )
    return answered / (time.perf_counter() - start)


def _send_until(port: int, requests: list[bytes], until: float) -> int:
    """Counts the replies. An HTTP library would cost as much as the server, and so inflate the ratio."""
    with (
        socket.create_connection(("127.0.0.1", port), timeout=30) as connection,
        connection.makefile("rb") as replies,
    ):
        for count, request in enumerate(cycle(requests)):
            if time.perf_counter() > until:
                return count
            connection.sendall(request)
            if b" 200 " not in (status := replies.readline()):
                raise RuntimeError(f"The server answered {status!r}.")
            headers = dict(line.lower().split(b":", 1) for line in iter(replies.readline, b"\r\n"))
            replies.read(int(headers[b"content-length"]))
    return 0
