"""Rules for the templates' source that djLint does not check."""

import re

from django.conf import settings

MAX_LINE_LENGTH = 160
FOLDER = settings.ASSET_DIR / "templates"
SOURCES = {str(path.relative_to(FOLDER)): path.read_text() for path in FOLDER.rglob("*.*")}
TYPED_ELEMENT = re.compile(r'<(\w+)\s[^>]*?class="[^"]*\btyped\b[^"]*"[^>]*>(.*?)</\1>', re.DOTALL)


def test_no_line_is_too_long():
    """djLint does not break inline content, so a long line must be broken by hand."""
    assert "base.html" in SOURCES
    too_long = [
        f"{name}:{number}"
        for name, source in SOURCES.items()
        for number, line in enumerate(source.splitlines(), start=1)
        if len(line) > MAX_LINE_LENGTH
    ]
    assert too_long == []


def test_no_element_that_keeps_line_breaks_has_one_in_its_source():
    """The class `typed` shows whitespace as it is, and djLint does not know that."""
    elements = [
        (name, found[2]) for name, source in SOURCES.items() for found in TYPED_ELEMENT.finditer(source)
    ]
    assert ("core/problem.html", "{{ value }}") in elements
    assert [name for name, content in elements if "\n" in content] == []
