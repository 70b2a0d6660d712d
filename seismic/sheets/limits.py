"""Limits on the pages that are taken from PDFs."""

MAX_PAGES_AT_ONCE = 20  # They are drawn while the request waits.
MAX_PAGES_IN_FORM = 60  # With more, a rating form would be too large to make in time.
# Making a rating form takes over four times the size of its images in memory.
MAX_BYTES_IN_FORM = 40_000_000

STATED = (
    f"Such as 2, 5-7, counting from the file's first page. Up to {MAX_PAGES_AT_ONCE} at a time. "
    "Leave it empty for every page."
)
