"""Merges a form that is submitted from a stale page with the changes that were saved in the meantime."""
