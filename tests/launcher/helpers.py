"""Looking at a launcher's processes and data from outside."""

from contextlib import suppress

import httpx
import psutil

from seismic.launcher.processes import Child, wait_until

LIST_USERS = (
    "from django.contrib.auth import get_user_model as model; print(*model().objects.values_list('email'))"
)


def family(product):
    launcher = psutil.Process(product.process.pid)
    return [launcher, *launcher.children(recursive=True)]


def survivors(processes):
    alive = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                alive.append(process)
    return alive


def kill(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def child(data_dir, name):
    return Child(data_dir / "run", name)


def is_healthy(product):
    try:
        return httpx.get(f"{product.url}/healthz", trust_env=False).status_code == 200
    except httpx.TransportError:
        return False


def eventually(condition):
    return wait_until(condition, seconds=60, interval=0.1)


def users(product):
    return product.manage("shell", "--no-imports", "-c", LIST_USERS)


def assert_plain_refusal(result, message):
    assert result.returncode != 0
    assert message in result.stderr
    assert "Traceback" not in result.stdout + result.stderr
