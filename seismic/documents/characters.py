"""Converts characters that come with pasted text, and that no font draws, into what they stand for."""

import re
from collections.abc import Collection

# Word keeps a character of its Symbol and Wingdings fonts as U+F000 plus its number in that font.
WORD_SYMBOLS = {
    "\uf020": " ",
    "\uf02d": "–",
    "\uf09f": "•",
    "\uf0a7": "▪",
    "\uf0a8": "◻",
    "\uf0b0": "°",
    "\uf0b1": "±",
    "\uf0b4": "×",
    "\uf0b7": "•",
    "\uf0d8": "➢",
    "\uf0e0": "→",
    "\uf0e8": "➔",
    "\uf0fb": "✗",
    "\uf0fc": "✓",
    "\uf0fd": "☒",
    "\uf0fe": "☑",
}
# These are bullets in Wingdings but Greek letters in Symbol, so they count only where they start a list item.
WORD_BULLETS = {"\uf06c": "●", "\uf06e": "■", "\uf06f": "□", "\uf071": "❑", "\uf075": "◆", "\uf076": "❖"}
LINE_SEPARATORS = "\x0b\x0c\x85\u2028\u2029"
# Text inside these elements cannot hold a `br`.
PLAIN_TEXT_ELEMENTS = ("option", "script", "style", "svg", "textarea", "title")

_REPLACEMENTS = {
    **{chr(code): "" for code in (*range(0x20), 0x7F) if chr(code) not in f"\t\n\r{LINE_SEPARATORS}"},
    # These control codes are what is left of Windows text that was read as Latin-1.
    **{chr(code): bytes([code]).decode("cp1252", "ignore") for code in range(0x80, 0xA0) if code != 0x85},
    "\x07": " ",  # Word ends a table's cell with this.
    "\x1e": "\u2011",  # This is Word's non-breaking hyphen.
    "\ufffc": "",  # A phone's dictation leaves this placeholder behind.
    **WORD_SYMBOLS,
}
_NEEDS_REPLACING = re.compile(f"[{''.join(_REPLACEMENTS)}]")
_LIST_ITEM = re.compile(rf"([>\n{LINE_SEPARATORS}][ \t]*)([{''.join(WORD_BULLETS)}])(?=[ \t]+[^\s=])")
_SEPARATOR = re.compile(f"[{LINE_SEPARATORS}]")
_TAG_OR_SEPARATOR = re.compile(rf"<(/?)(\w+)[^>]*>|[{LINE_SEPARATORS}]")


def normalize(html: str) -> str:
    """The HTML must come from our templates, which escape every angle bracket in users' text."""
    html = _LIST_ITEM.sub(lambda match: match[1] + WORD_BULLETS[match[2]], html)
    html = _NEEDS_REPLACING.sub(lambda match: _REPLACEMENTS[match[0]], html)
    return _with_line_breaks(html) if _SEPARATOR.search(html) else html


def replace(html: str, characters: Collection[str], replacement: str) -> str:
    return html.translate(dict.fromkeys(map(ord, characters), replacement)) if characters else html


def _with_line_breaks(html: str) -> str:
    open_plain_elements = 0

    def convert(match: re.Match[str]) -> str:
        nonlocal open_plain_elements
        is_closing, tag = match.groups()
        if not tag:
            return " " if open_plain_elements else "<br>"
        if tag in PLAIN_TEXT_ELEMENTS and not match[0].endswith("/>"):
            open_plain_elements += -1 if is_closing else 1
        return _SEPARATOR.sub(" ", match[0])

    return _TAG_OR_SEPARATOR.sub(convert, html)
