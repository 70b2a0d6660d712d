"""The Postgres backend, with helpers for text search and for recognizing lost races."""
