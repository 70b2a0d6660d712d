"""Rates, items, the hardware catalog, and their spreadsheets."""
