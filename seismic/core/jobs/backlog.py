"""Counts the queued and running jobs of all organizations."""

from typing import Any

from django.db.models import Count, Min, Q
from django.utils import timezone

from seismic.core.jobs import queueing
from seismic.core.jobs.models import Status


def by_kind() -> dict[str, dict[str, Any]]:
    return {str(kind._meta.model_name): _backlog_of(kind) for kind in queueing.job_models()}


def _backlog_of(kind: Any) -> dict[str, Any]:
    counts = kind.unscoped.filter(status__in=[Status.QUEUED, Status.RUNNING]).aggregate(
        queued=Count("pk", Q(status=Status.QUEUED)),
        running=Count("pk", Q(status=Status.RUNNING)),
        since=Min("queued_at"),
    )
    since = counts.pop("since")
    return counts | {"oldest_s": round((timezone.now() - since).total_seconds()) if since else 0}
