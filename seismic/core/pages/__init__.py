"""Helpers for HTML views: saving a form, error pages, and the list, history and delete pages."""
