"""Django's Postgres backend, adapted to an unresponsive server and to PgBouncer's transaction mode."""

import selectors
import threading
from typing import Any

import psycopg
from django.db.backends.postgresql import base

PING_SECONDS = 3
LOCK_WAIT_SECONDS = 0.2

# This is set while connections time out. One thread then keeps trying and the others fail at once, so that
# the web server has threads left for /healthz and for the calculators.
_is_unresponsive = threading.Event()
_reconnect_lock = threading.Lock()


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        has_lock = _is_unresponsive.is_set() and _reconnect_lock.acquire(timeout=LOCK_WAIT_SECONDS)
        if _is_unresponsive.is_set() and not has_lock:
            raise psycopg.OperationalError("The database is not answering.")
        try:
            connection = super().get_new_connection(conn_params)
        except psycopg.errors.ConnectionTimeout:
            _is_unresponsive.set()
            raise
        else:
            _is_unresponsive.clear()
            return connection
        finally:
            if has_lock:
                _reconnect_lock.release()

    def is_usable(self) -> bool:
        """Pings with a timeout.

        Django calls this before a request's first query, and its own version would wait forever on a paused
        server.
        """
        if self.connection is None or _is_unresponsive.is_set():
            return False
        try:
            return _answers_in_time(self.connection.pgconn)
        except (psycopg.Error, OSError):
            return False

    def chunked_cursor(self) -> Any:
        # Behind PgBouncer, a server-side cursor that outlives a transaction is left on another connection.
        return super().chunked_cursor() if self.in_atomic_block else self.cursor()

    def set_autocommit(self, autocommit: bool, *args: Any, **kwargs: Any) -> None:
        super().set_autocommit(autocommit, *args, **kwargs)
        if not autocommit:
            # Behind PgBouncer, the session's setting (see core/apps.py) may be on another connection.
            with self.wrap_database_errors:
                self.connection.execute("SET LOCAL pgtrigger.ignore = '{}'")


def _answers_in_time(pgconn: Any) -> bool:
    pgconn.send_query(b"SELECT 1")
    statuses: list[int] = []
    with selectors.DefaultSelector() as selector:
        selector.register(pgconn.socket, selectors.EVENT_READ)
        while True:
            while pgconn.is_busy():
                if not selector.select(PING_SECONDS):
                    return False
                pgconn.consume_input()
            if (result := pgconn.get_result()) is None:
                return statuses == [psycopg.pq.ExecStatus.TUPLES_OK]
            statuses.append(result.status)
