"""Real processes killed at the worst moment. Each job is allowed 60 s from the service's return."""

import resource
import threading
from contextlib import contextmanager

import psutil
import redis
from PIL import Image

from tests.deployment.helpers import ROWS, assert_imported_once, assert_rendered_once, paused, processes
from tests.deployment.holding import ask, import_held, render_held
from tests.launcher.helpers import eventually, is_healthy, kill
from tests.support.pictures import encoded


def test_workers_killed_in_mid_render_and_mid_import(server, member):
    with import_held(member, server.database, "Killed", ROWS) as job:
        assert member.ended(member.quote(member.estimate()))["status"] == "done"  # not held up by the import
        with render_held(member, server.uploads) as quote:
            backlog = member.get(f"{server.url}/healthz").json()["backlog"]
            assert (backlog["import"]["running"], backlog["document"]["running"]) == (1, 1)
            kill(processes(server, "worker", "long-worker"))
    assert member.get("buildings/", params={"campus": "Killed"}).json()["count"] == 0
    assert eventually(lambda: is_healthy(server))
    assert_rendered_once(server, member, quote)
    assert_imported_once(server, member, job, "Killed")


def test_the_broker_emptied_and_restarted(server, member):
    workers = processes(server, "worker", "long-worker")
    launcher = psutil.Process(server.process.pid)
    with paused([launcher, *workers]):
        # A paused worker's open request still takes the first message.
        quotes = [member.quote(member.estimate()) for _ in range(3)]
        with redis.Redis(unix_socket_path=str(server.sockets / "broker" / "socket")) as broker:
            assert broker.llen("celery") >= 2
            broker.flushall()
        kill(processes(server, "broker"))
        quotes.append(member.quote(member.estimate()))
        job = member.upload_list("Emptied", ROWS)
        assert not member.get(f"{server.url}/healthz").json()["broker"]
    for quote in quotes:
        assert_rendered_once(server, member, quote)
    assert member.ended(job)["status"] == "preview"
    assert eventually(lambda: is_healthy(server))
    assert all(worker.is_running() for worker in workers)


def test_postgres_killed_amid_writes_and_jobs(server, member):
    replies, enough = [], threading.Event()

    def keep_writing():
        while not enough.wait(0.01):
            replies.append(member.post("sites/", json={"name": f"Sample site {len(replies)}"}))

    def statuses():
        return [reply.status_code for reply in replies]

    writer = threading.Thread(target=keep_writing)
    try:
        with (
            import_held(member, server.database, "Crashed", ROWS) as job,
            render_held(member, server.uploads) as quote,
        ):
            writer.start()
            assert eventually(lambda: len(replies) >= 10)
            kill(processes(server, "database"))
            assert eventually(lambda: 503 in statuses() and statuses()[-5:] == [201] * 5)
    finally:
        enough.set()
    writer.join()

    assert set(statuses()) == {201, 503}
    assert "The database is not responding" in replies[statuses().index(503)].json()["detail"]
    acknowledged = [reply.json()["id"] for reply in replies if reply.status_code == 201]
    kept = ask(
        server.database, "SELECT count(*) FROM buildings_site WHERE id = ANY(%s::uuid[])", acknowledged
    )
    assert kept == (len(acknowledged),)
    assert_rendered_once(server, member, quote)
    assert_imported_once(server, member, job, "Crashed")


def test_writes_to_the_store_fail_part_way(server, member):
    estimate = member.estimate("Full disk")
    photo = {"file": ("sill.jpg", encoded(Image.effect_noise((600, 400), 60), "JPEG"))}
    before = files_in(server.uploads)
    with no_room_past(10_000, processes(server, "web", "worker")):
        refusals = [
            member.post(f"{estimate}photos/", files=photo),
            member.post("imports/", files={"file": ("list.csv", "Name\n" + "Hall\n" * 5_000)}),
            # Large enough to be spooled to a temporary file on its way in.
            member.post("imports/", files={"file": ("list.csv", "Name\n" + "Long hall\n" * 300_000)}),
        ]
        quote = member.quote(estimate)
        failed = member.ended(quote)
    for refusal in refusals:
        assert (refusal.status_code, "could not be stored" in refusal.json()["detail"]) == (503, True)
    assert refusals[-1].headers["Connection"] == "close"
    assert (failed["status"], "could not be stored" in failed["error"]) == ("failed", True)
    assert failed["id"] in server.manage("jobs")
    assert files_in(server.uploads) == before
    assert member.get(f"{estimate}photos/").json()["count"] == 0

    member.create(f"{quote}retry/")
    assert_rendered_once(server, member, quote)
    member.create(f"{estimate}photos/", files=photo)


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file()}


@contextmanager
def no_room_past(size, some):
    """The kernel cuts a write short at this size and refuses the rest, as it does on a full disk."""
    soft, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
    for process in some:
        process.rlimit(resource.RLIMIT_FSIZE, (size, hard))
    try:
        yield
    finally:
        for process in some:
            process.rlimit(resource.RLIMIT_FSIZE, (soft, hard))
