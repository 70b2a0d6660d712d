from uuid import UUID

from celery import shared_task

from seismic.documents import jobs


@shared_task(
    name=jobs.RENDER_TASK, soft_time_limit=jobs.TIME_LIMIT_SECONDS, time_limit=jobs.LEASE.total_seconds()
)
def render(document_id: str) -> None:
    jobs.run(UUID(document_id))


@shared_task(name="documents.sweep")
def sweep() -> None:
    jobs.sweep()
