"""Constants for the Idempotency-Key header, shared by the views and the schema."""

from datetime import timedelta

HEADER = "Idempotency-Key"
REPLAYED = "Idempotent-Replayed"
PATTERN = r"^[!-~]{1,255}$"
LIFETIME = timedelta(days=7)
