"""Limits on one uploaded image. The limit for a whole request is in `seismic.core.http.body_limits`."""

from typing import Literal

# These are the sizes that an image can be scaled to.
Size = Literal["plan", "photo", "thumbnail", "logo"]

MAX_FILE_BYTES = 30_000_000
MAX_PIXELS = 65_000_000  # Photos from a 64-megapixel phone have slightly more pixels than that.

STATED = f"JPEG, PNG or HEIC, each up to {MAX_FILE_BYTES // 10**6} MB and {MAX_PIXELS // 10**6} megapixels."
TOO_LARGE = f"is over the limit of {MAX_FILE_BYTES // 10**6} MB."
TOO_MANY_PIXELS = f"is over the limit of {MAX_PIXELS // 10**6} megapixels."
DAMAGED = "is damaged or incomplete. Upload the original again."


class Unreadable(Exception):
    """The image cannot be used. The message completes a sentence that begins with the file's name."""
