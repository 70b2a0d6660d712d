"""Runs a Django management command against the installation's data."""

import signal

from django.core.management import execute_from_command_line, get_commands
from django.db import connections

from seismic.launcher import environment, preparation, signals

NEED_NO_DATA = {
    "check",
    "collectstatic",
    "compilemessages",
    "diffsettings",
    "findstatic",
    "help",
    "makemessages",
    "sendtestemail",
    "spectacular",
    "startapp",
    "version",
    "--version",
}
# These inspect or change the schema, so they must find it as it is.
NEED_NO_MIGRATION = {
    "backup",
    "restore",
    "dbshell",
    "makemigrations",
    "migrate",
    "optimizemigration",
    "showmigrations",
    "sqlmigrate",
    "squashmigrations",
}


def run(arguments: list[str]) -> None:
    if not _needs_data(arguments):
        environment.configure_without_data()
        preparation.load_django()
        execute_from_command_line(["shearworks", *arguments])
        return
    # Ctrl-C keeps its usual meaning, which `shell` relies on.
    signals.raise_on(signal.SIGTERM, signal.SIGHUP)
    environment.configure()
    with environment.embedded_services() as services:
        preparation.load_django()
        if arguments[0] in get_commands():  # Django needs no database to reject a misspelled name.
            if services:
                services.start()
            preparation.check_database()
            if arguments[0] not in NEED_NO_MIGRATION:
                preparation.migrate()
        try:
            execute_from_command_line(["shearworks", *arguments])
        finally:
            connections.close_all()


def _needs_data(arguments: list[str]) -> bool:
    if {"-h", "--help"} & set(arguments):
        return False
    return arguments[0] not in NEED_NO_DATA or any(word.startswith("--database") for word in arguments)
