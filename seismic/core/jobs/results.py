"""Finishes a job with the file that it produced, and removes the files of its earlier attempts."""

from contextlib import suppress
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage

from seismic.core.exceptions import Unavailable
from seismic.core.jobs.models import Job
from seismic.core.jobs.queueing import MAX_ATTEMPTS
from seismic.core.jobs.runner import Attempt, LeaseLost


def file_names(job: Job, folder: str, suffix: str) -> list[str]:
    """Returns the name under which each possible attempt stores its file."""
    return [f"{job.organization_id}/{folder}/{job.pk}-{n}.{suffix}" for n in range(1, MAX_ATTEMPTS + 1)]


def finish_with_file(attempt: Attempt, folder: str, suffix: str, content: File, **fields: Any) -> None:
    """Stores the file and finishes the job.

    Files are named by attempt, so that a later attempt can delete what an earlier one left when it died.
    """
    job = attempt.job
    names = file_names(job, folder, suffix)
    name = default_storage.save(names[min(job.attempts, MAX_ATTEMPTS) - 1], content)
    stored: dict[str, Any] = {"file": name}
    try:
        attempt.finish(**stored, **fields)
    except LeaseLost:
        # A bucket overwrites files, so after a retry this name may belong to the attempt that won.
        if not type(job).unscoped.filter(pk=job.pk, **stored).exists():
            default_storage.delete(name)
        raise
    if name != names[0]:
        with suppress(Unavailable, OSError):  # The job is done even if the cleanup fails.
            for leftover in set(names) - {name}:
                default_storage.delete(leftover)
