"""Saves the database and the stored files to one ZIP, and restores them from it."""
