"""Background jobs, which are stored as rows and run by Celery workers."""
