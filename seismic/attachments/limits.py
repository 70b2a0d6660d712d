"""Limits on attached files. The limit for a whole request is in `seismic.core.http.body_limits`."""

MAX_FILE_BYTES = 95_000_000
MAX_FILES = 100  # This is the limit for one building, rating or job.

STATED = f"PDF, image, Word, Excel or PowerPoint files, each up to {MAX_FILE_BYTES // 10**6} MB."
TOO_LARGE = f"is over the limit of {MAX_FILE_BYTES // 10**6} MB."
