"""A made-up design method. With its line in `toy_settings.py`, this package is all that one takes."""
