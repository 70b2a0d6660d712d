"""The base classes and fields of every form."""
