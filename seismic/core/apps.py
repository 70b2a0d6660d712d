from typing import Any

from django.apps import AppConfig
from django.db.backends.signals import connection_created


class CoreConfig(AppConfig):
    name = "seismic.core"

    def ready(self) -> None:
        connection_created.connect(_initialize_pgtrigger_ignore)


def _initialize_pgtrigger_ignore(connection: Any, **signal: Any) -> None:
    """Sets `pgtrigger.ignore` to an empty list on each new connection.

    While it is unset, every history trigger raises and catches an error when it reads the setting. Postgres
    then scans every deferred check of the transaction, which makes a bulk write quadratic.
    """
    connection.connection.execute("SET pgtrigger.ignore = '{}'")
