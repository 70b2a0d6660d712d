import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from seismic.launcher.services import Services
from tests.launcher.helpers import assert_plain_refusal, child, eventually, survivors, users


@pytest.mark.slow
def test_two_commands_at_once_on_new_data_both_succeed_and_stop_the_services(product):
    emails = ["first@example.com", "second@example.com"]
    with ThreadPoolExecutor() as pool:
        tokens = list(pool.map(product.create_organization, ["First", "Second"], emails))
    assert len(set(tokens)) == 2
    assert not any(" " in token for token in tokens)
    listed = users(product)
    assert all(email in listed for email in emails)
    assert not child(product.data_dir, "database").is_running()
    assert not child(product.data_dir, "broker").is_running()


def kill_a_running_command(product):
    """Kills its whole process group, and returns the processes that it had started."""
    script = "print('running', flush=True); input()"
    with subprocess.Popen(
        [*product.command, "shell", "--no-imports", "-c", script],
        env=product.env,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
    ) as command:
        assert command.stdout.readline() == b"running\n"
        started = psutil.Process(command.pid).children()
        os.killpg(command.pid, signal.SIGKILL)
    return started


def test_a_killed_command_leaves_no_service_running(product):
    started = kill_a_running_command(product.migrated())
    recorded = {child(product.data_dir, name).recorded_pid() for name in ("broker", "database")}
    assert recorded <= {process.pid for process in started}
    assert eventually(lambda: survivors(started) == [])


@pytest.mark.slow
def test_a_killed_command_leaves_the_services_to_whoever_else_uses_them(product):
    with Services(product.migrated().data_dir, {}) as services:
        services.start()
        started = kill_a_running_command(product)
        assert eventually(lambda: survivors(started) == [])
        assert services.stopped() == []


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [(["--help"], "serve"), (["help"], "create_organization"), (["migrate", "--help"], "--fake")],
)
def test_help_creates_no_data(product, arguments, expected):
    assert expected in product.manage(*arguments)
    assert not product.data_dir.exists()


def test_a_misspelled_command_starts_no_database(product):
    assert_plain_refusal(product.run("migrat"), "Did you mean migrate?")
    assert not (product.data_dir / "postgres").exists()


@pytest.mark.parametrize("port", ["0", "65536", "eighty"])
def test_a_bad_port_is_named(product, port):
    assert_plain_refusal(product.run("serve", "--port", port), "--port: must be a whole number")


def test_a_data_folder_that_is_a_file_is_named(product):
    product.data_dir.parent.mkdir(parents=True)
    product.data_dir.touch()
    assert_plain_refusal(product.run("migrate"), f"{product.data_dir} cannot be made")


def test_a_bad_setting_is_named(product):
    product.env["SHEARWORKS_MEMBER_RATE"] = "many"
    assert_plain_refusal(product.run("migrate"), "SHEARWORKS_MEMBER_RATE must be a whole number")
