"""Lets a test look for a piece of HTML wherever its template breaks the lines."""

import re


def compact(html):
    """Returns the HTML with each run of whitespace as one space, and with none beside an angle bracket."""
    return re.sub(r" ?([<>]) ?", r"\1", re.sub(r"[ \n]+", " ", html))
