"""Low-level HTTP handling: middleware, limits on body size and request rate, links and downloads."""
