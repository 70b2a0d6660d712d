"""Keeps programs working that import a module or a name where an earlier release had it."""
