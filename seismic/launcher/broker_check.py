"""Checks that the broker works, with a time limit so that a paused one cannot hold up the launcher."""

QUEUE = "shearworks.broker-check"
WAIT_SECONDS = 3


def find_problem(url: str) -> str:
    """Returns why the broker refuses a message, if it does. A full or read-only one still answers a ping."""
    from kombu import Connection  # This is imported late, to keep the launcher small until it is needed.

    limits = {"socket_timeout": WAIT_SECONDS, "socket_connect_timeout": WAIT_SECONDS, "max_retries": 0}
    try:
        with Connection(url, connect_timeout=WAIT_SECONDS, transport_options=limits) as broker:
            broker.ensure_connection(max_retries=0)
            with broker.SimpleQueue(QUEUE, no_ack=True) as queue:
                queue.put({})
                queue.clear()
    except Exception as error:  # Each transport has errors of its own.
        return str(error).strip().partition("\n")[0] or type(error).__name__
    return ""
