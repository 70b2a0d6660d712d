"""`shearworks serve`, `web` and `worker`. Django is never imported here, which keeps this process small."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from seismic.launcher import environment, libraries, locks, programs, signals
from seismic.launcher.errors import LaunchError, print_status, warn
from seismic.launcher.folders import make_run_dir
from seismic.launcher.network import Address
from seismic.launcher.paths import data_dir
from seismic.launcher.processes import Child, wait_until
from seismic.launcher.services import Services, embeds_any
from seismic.launcher.supervisor import Supervisor

READY_SECONDS = 120


def serve(address: Address | None, commands: dict[str, list[str]]) -> None:
    """Runs the named parts until a signal stops them. `address` is the web server's, if that is one."""
    signals.raise_on(*signals.STOP_SIGNALS)
    environment.configure()
    if address:
        environment.allow_hosts(address.host_names())
    has_workers = bool(commands.keys() - {"web"})
    if has_workers and not libraries.are_installed():
        warn(f"PDFs need system libraries that are missing. Install them:\n  {libraries.install_command()}")
    try:
        if embeds_any(os.environ) or (address and has_workers):
            _supervise(address, commands)
        else:
            _run_as_replica(commands, address)
    except signals.StopRequested:
        print_status("Shearworks has stopped.")


def _supervise(address: Address | None, commands: dict[str, list[str]]) -> None:
    with (
        _lock_out_other_launchers(make_run_dir(data_dir()), list(commands)),
        Services(data_dir(), os.environ) as services,
        Supervisor(services, commands) as supervisor,
    ):
        supervisor.stop()  # A killed launcher's web server would still have the port.
        if address:
            address.check_free()
        print_status(f"Starting Shearworks with the data in {data_dir()}")
        os.environ.update(services.addresses)
        services.start()
        setup_link = _prepare(Child(services.run_dir, f"{next(iter(commands))}-migration"), address)
        if address:
            address.check_free()  # This is checked again, since a first start takes a while.
        supervisor.start()
        if address and commands.keys() - {"web"}:
            _wait_until_healthy(address, supervisor)
            _announce(f"Shearworks is ready at {address.url}", address, setup_link)
        elif address:
            _announce(f"The web server is starting at {address.url}", address, setup_link)
        supervisor.watch()


def _run_as_replica(commands: dict[str, list[str]], address: Address | None) -> None:
    """With external services a part takes no lock, so that several may share a data folder."""
    if address:
        address.check_free()
    step = subprocess.run(
        programs.preparation(address),
        cwd=programs.WORKING_DIR,
        stdout=subprocess.PIPE,
        start_new_session=True,
    )
    if step.returncode:
        raise SystemExit(1)  # The step has already printed the reason.
    if address:
        _announce(f"The web server is starting at {address.url}", address, step.stdout.decode().strip())
        os.chdir(programs.WORKING_DIR)
        os.execv(commands["web"][0], commands["web"])
    from seismic.launcher import replicas  # This imports a part of Celery.

    replicas.run_workers(commands)


@contextmanager
def _lock_out_other_launchers(run_dir: Path, parts: list[str]) -> Iterator[None]:
    with ExitStack() as held:
        for part in parts:
            if not locks.try_exclusive(
                held.enter_context(locks.open_lock_file(run_dir / f"{part}-launcher.lock"))
            ):
                raise LaunchError(
                    f"Shearworks is already running with the data in {run_dir.parent}. "
                    "Stop it first, or set SHEARWORKS_DATA_DIR to another folder."
                )
        yield


def _prepare(child: Child, address: Address | None) -> str:
    try:
        step = child.start(programs.preparation(address), cwd=programs.WORKING_DIR, stdout=subprocess.PIPE)
        output, _ = step.communicate()
    finally:
        child.stop()
    if step.returncode:
        raise SystemExit(1)  # The step has already printed the reason.
    return output.decode().strip()


def _wait_until_healthy(address: Address, supervisor: Supervisor) -> None:
    def is_healthy() -> bool:
        supervisor.restart_failed()
        # Before the workers start, /healthz would wait for them in vain and log an error.
        return supervisor.workers_have_started() and address.is_healthy()

    if not wait_until(is_healthy, READY_SECONDS, interval=0.1):
        raise LaunchError(f"{address.url}/healthz did not report a healthy start within {READY_SECONDS} s.")


def _announce(headline: str, address: Address, setup_link: str) -> None:
    others = [f"On your network: {url}" for url in address.network_urls()]
    print_status("\n".join([headline, *others, setup_link]).strip())
