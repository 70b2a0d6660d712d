"""Detects a text file's encoding, and removes the control characters that no cell should hold."""

import codecs
import re
import unicodedata
from itertools import islice

from seismic.spreadsheets.sheets import Unreadable

_BYTE_ORDER_MARKS = {
    # UTF-32 comes first, because its byte order mark starts with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# The code pages are in order of likelihood, each with the letters that its languages use.
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_LATIN = {
    "cp1252": _WESTERN + "šžðþý",
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "áäąăâćčçďéęěíîłľńňóôöőřśšşťţúüůűýźżž",
}
_OTHER_SCRIPTS = ["cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256", "cp874"]
_OTHER_SCRIPTS += ["cp932", "euc_jp", "gb18030", "big5", "cp949"]
_COMMON_SYMBOLS = "‘’“”–—…•°²³½¼¾§©®™€£¥±×·«»¿¡ºªµ´\xa0"
_WITHIN_WORDS = "’–—´·…\xa0"
_HIGH_BYTES = re.compile(rb"[\x80-\xff]+")
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_BREAKS = re.compile("[\x0b\x0c\x85]")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufeff\ufffe\uffff]")


def without_controls(text: str) -> str:
    """Removes control characters, except tabs and line ends.

    Rarer line breaks become a space, so that words do not run together.
    """
    return _CONTROLS.sub("", _BREAKS.sub(" ", text)) if _CONTROLS.search(text) else text


def wide_encoding(content: bytes) -> str:
    """Detects UTF-16 or UTF-32 by the byte order mark or the positions of zero bytes.

    Returns "" if neither.
    """
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:4096].rstrip(b"\0")
    zeros = [start[place::4].count(0) > len(start) / 16 for place in range(4)]
    return {
        (False, True, True, True): "utf-32-le",
        (False, False, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
        (True, True, False, False): "utf-32-be",
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }.get((zeros[0], zeros[1], zeros[2], zeros[3]), "")


def decode(content: bytes, legacy: str = "") -> tuple[str, str]:
    """Returns the text and its encoding. `legacy` overrides the guess when the content is not Unicode."""
    if wide := wide_encoding(content):
        return _decode_as(content, wide), wide
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return content.decode(), "utf-8"
    except UnicodeDecodeError:
        pass
    if legacy:
        return _decode_as(content, legacy), legacy
    high_byte_runs = list(islice(_HIGH_BYTES.finditer(content), 2000))
    if _is_partly_utf8([run[0] for run in high_byte_runs]):
        text = content.decode(errors="surrogateescape")
        return _ESCAPED_BYTE.sub(lambda byte: _decode_cp1252(ord(byte[0]) - 0xDC00), text), "utf-8"
    encoding = _guess_non_latin(content, high_byte_runs) or _guess_latin(content, high_byte_runs)
    return content.decode(encoding, "replace"), encoding


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError as error:
        raise Unreadable(f"“{encoding}” is not a known encoding.") from error
    except UnicodeError as error:
        raise Unreadable(
            f"This file is incomplete, or is not {encoding} text. Save it as CSV UTF-8."
        ) from error


def _decode_cp1252(byte: int) -> str:
    return bytes([byte]).decode("cp1252", "replace")


def _is_partly_utf8(runs: list[bytes]) -> bool:
    """Detects rows that were pasted together from two sources. Other encodings are rarely valid UTF-8."""
    valid = sum("\ufffd" not in run.decode(errors="replace") for run in runs)
    return valid >= len(runs) / 4


def _guess_non_latin(content: bytes, high_byte_runs: list[re.Match[bytes]]) -> str:
    """Returns the encoding of text in a non-Latin script, or "" if the text looks Latin.

    Latin text has an accent here and there, while Cyrillic, Greek or Chinese has whole words of high bytes.
    """
    runs = [run[0] for run in high_byte_runs]
    in_words = sum(len(run) for run in runs if len(run) >= 3 and len(set(run)) >= 3)
    if in_words < max(8, sum(map(len, runs)) / 3):
        return ""
    # This is imported here because it is slow to import and seldom needed.
    from charset_normalizer import from_bytes

    lines = content[max(0, high_byte_runs[0].start() - 200) :][:65536].splitlines()
    sample = b"\n".join(line for line in lines[:-1] or lines if not line.isascii())
    best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
    return best.encoding if best else ""


def _guess_latin(content: bytes, high_byte_runs: list[re.Match[bytes]]) -> str:
    """Returns Windows-1252, unless another code page gives clearly more plausible text.

    General-purpose detectors are not used, because they fail on short files.
    """
    pieces = {content[max(0, run.start() - 1) : run.end() + 1][:40] for run in high_byte_runs}
    unlikely_counts = {
        encoding: sum(_count_unlikely(piece.decode(encoding, "replace"), letters) for piece in pieces)
        for encoding, letters in _LATIN.items()
    }
    is_from_old_mac = b"\r" in content and b"\n" not in content
    usual = "mac_roman" if is_from_old_mac else "cp1252"
    best = min(unlikely_counts, key=unlikely_counts.__getitem__)
    return best if unlikely_counts[best] < unlikely_counts[usual] / 2 else usual


def _count_unlikely(piece: str, letters: str) -> int:
    """Counts the characters that are unlikely where they stand, which suggests the wrong code page."""
    return sum(
        _is_unlikely(before, character, after, letters)
        for before, character, after in zip(f" {piece}", piece, f"{piece[1:]} ", strict=False)
        if not character.isascii()
    )


def _is_unlikely(before: str, character: str, after: str, letters: str) -> bool:
    if character in _COMMON_SYMBOLS:
        return before.isalpha() and after.isalpha() and character not in _WITHIN_WORDS
    if character.lower() not in letters:
        return True
    if not before.isalpha() and not after.isalpha():
        return character not in "àÀéèØø"
    if unicodedata.category(character) == "Lu":
        return before.islower()
    return after.isupper() and character != "ß"
