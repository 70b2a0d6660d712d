from celery import shared_task
from django.apps import apps

from seismic.core.jobs import liveness, queueing, runner
from seismic.core.monitoring import logs


@shared_task(name=queueing.RUN_TASK)
def run(kind: str, job_id: str, request_id: str = "-") -> None:
    with logs.using_request_id(request_id):
        runner.run(apps.get_model(kind), job_id)


# Without a time limit, a sweep that hangs would make the worker look busy forever.
@shared_task(name=queueing.SWEEP_TASK, time_limit=120)
def sweep() -> None:
    queueing.sweep()


@shared_task(name=liveness.PROBE_TASK)
def probe() -> None:
    """Does nothing. Running it proves that the worker is taking jobs."""
