from datetime import timedelta
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import timezone

from seismic.core.jobs import backlog, queueing
from seismic.core.jobs.models import Status

MAX_FAILURES = 20


class Command(BaseCommand):
    help = "Shows the jobs that are waiting or running, and the last day's failures."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"{'Kind':<12}{'Queued':>8}{'Running':>9}{'Oldest':>10}")
        for name, counts in backlog.by_kind().items():
            self.stdout.write("{:<12}{queued:>8}{running:>9}{oldest_s:>8} s".format(name, **counts))
        for kind in queueing.job_models():
            failed = kind.unscoped.filter(
                status=Status.FAILED, finished_at__gt=timezone.now() - timedelta(days=1)
            )
            latest = failed.order_by("-finished_at").values_list("finished_at", "pk", "error")
            for at, pk, error in latest[:MAX_FAILURES]:
                self.stdout.write(f"Failed {at:%Y-%m-%d %H:%M} UTC, {kind._meta.model_name} {pk}: {error!r}")
