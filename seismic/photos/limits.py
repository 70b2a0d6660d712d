"""What one uploaded picture may be. The limit for a whole request is in `seismic.core.http.body_limits`."""

from typing import Literal

# What a picture can be scaled for.
Size = Literal["plan", "photo", "thumbnail", "logo"]

LARGEST_FILE_BYTES = 30_000_000
MOST_PIXELS = 65_000_000  # a 64-megapixel phone's pictures are a little over their name

STATED = (
    f"JPEG, PNG or HEIC, each up to {LARGEST_FILE_BYTES // 10**6} MB and {MOST_PIXELS // 10**6} megapixels."
)
TOO_LARGE = f"is over the limit of {LARGEST_FILE_BYTES // 10**6} MB."
TOO_MANY_PIXELS = f"is over the limit of {MOST_PIXELS // 10**6} megapixels."
DAMAGED = "is damaged or cut short. Send it again from the original."


class Unreadable(Exception):
    """The message follows the file's name in a sentence for the user."""
