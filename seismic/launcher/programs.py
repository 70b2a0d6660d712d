"""The command lines of the launcher's Python children."""

import sys
from pathlib import Path

from seismic.launcher.network import Address

# Granian and Celery import from their working folder first, so they run in the one that holds this package.
WORKING_DIR = Path(__file__).resolve().parents[2]
WEB_THREADS = 10
WEB_PROCESS_MB = 600
# Each kind of job has its own worker and queue, named here, so that an import never holds up a quote.
WORKERS = {"quick": ("worker", "celery"), "long": ("long-worker", "long")}
ROOT_WARNING = "You're running the worker with superuser privileges"


def preparation(address: Address | None) -> list[str]:
    return [sys.executable, "-m", "seismic.launcher.preparation", address.url if address else ""]


def web(address: Address, workers: int) -> list[str]:
    return [
        sys.executable,
        "-u",  # Mail that is printed to the log must not wait in a buffer.
        "-m",
        "granian",
        "--interface=wsgi",
        f"--host={address.ip}",
        f"--port={address.port}",
        f"--workers={workers}",
        f"--blocking-threads={WEB_THREADS}",
        "--backpressure=512",  # This counts open connections, and every browser keeps several.
        f"--workers-max-rss={WEB_PROCESS_MB}",
        "--workers-kill-timeout=5",
        "--no-ws",
        "--log-level=error",
        "seismic.config.server:application",
    ]


def workers(jobs: str, concurrency: int) -> dict[str, list[str]]:
    wanted = [worker for kind, worker in WORKERS.items() if jobs in (kind, "all")]
    return {name: _worker(queue, concurrency) for name, queue in wanted}


def _worker(queue: str, concurrency: int) -> list[str]:
    return [
        sys.executable,
        "-u",
        f"-Wignore:{ROOT_WARNING}",
        "-m",
        "celery",
        "--app=seismic.config.celery:app",
        "--quiet",
        "--skip-checks",  # The checks import every view, which a worker does not need.
        "worker",
        f"--queues={queue}",
        f"--hostname={queue}@%h",
        "--pool=prefork",
        f"--concurrency={concurrency}",
        "--without-gossip",
        "--without-mingle",
        "--without-heartbeat",
        "--loglevel=WARNING",
    ]
