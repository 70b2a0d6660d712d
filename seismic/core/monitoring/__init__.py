"""The health check and request logging."""
