"""Whether the database, the broker and a worker answer."""

from celery import current_app
from django.contrib.auth.decorators import login_not_required
from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe
from kombu.exceptions import KombuError

WORKER_WAIT_SECONDS = 1.5


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    answers = {"database": _database_answers(), **_queue_answers()}
    return JsonResponse(answers, status=200 if all(answers.values()) else 503)


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return False
    return True


def _queue_answers() -> dict[str, bool]:
    with current_app.connection_for_write() as broker:
        try:
            broker.ensure_connection(max_retries=0)
            replies = current_app.control.ping(timeout=WORKER_WAIT_SECONDS, limit=1, connection=broker)
        except (KombuError, *broker.connection_errors, *broker.channel_errors):
            return {"broker": False, "worker": False}
    return {"broker": True, "worker": bool(replies)}
