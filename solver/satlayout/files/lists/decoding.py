"""The text in a file of unknown encoding."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from ...model.errors import InputError

WESTERN = "cp1252"
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "mac_roman": "Macintosh",
    "cp850": "MS-DOS",
}
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What other code pages turn into when they are read as the Western one: rare signs, runs of accents, signs in words.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7fÀ-ÏÑ-Üß-ïñ-üœŒ÷ °±²³µ·¼½¾€£§©®™«»‘’“”„–—…•\xa0]"
    r"|[^\x00-\x7f\xa0]{3}|[a-z][°±²³¼½¾€£§©®«»„…•œŒÀ-ÖÙ-Ü]{2}|[a-z][±³¼½¾€£§©«»„•À-ÖÙ-Ü][a-z]|[“„‘]|”\w"
)
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")


class Decoded(NamedTuple):
    text: str
    encoding: str = ""  # empty for Unicode
    doubtful_text: str = ""


def decode(data: bytes, encoding: str | None = None) -> Decoded | None:
    """A byte-order mark decides, then `encoding`, then what the bytes look like. None: it takes a guess."""
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), None):
        return Decoded(_decode_as(data, marked))
    if encoding and not data.startswith(codecs.BOM_UTF8):
        return Decoded(_decode_as(data, encoding), encoding, _first_foreign(_decode_as(data, encoding)))
    for start, name in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[start::2].count(0) > len(data) / 4 > data[1 - start :: 2].count(0) * 4:
            return Decoded(_decode_as(data, name))
    text = data.decode("utf-8-sig", "surrogateescape")
    if not _ESCAPED_BYTE.search(text):
        return Decoded(text)
    # This also mends a UTF-8 file into which a Windows program has put a letter.
    western = _ESCAPED_BYTE.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode(WESTERN, "replace"), text)
    return None if _NOT_WESTERN.search(western) else Decoded(western, WESTERN)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f'There is no encoding "{encoding}". Usual ones are {", ".join(CODE_PAGES)}.') from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"Line {line} is not {encoding} text. Choose another encoding, or save it as UTF-8.") from None


def best_guess(data: bytes) -> Decoded:
    from charset_normalizer import from_bytes

    foreign = b" ".join(re.findall(rb"[^,;\t\r\n]*", data[:200_000])).split()
    best = from_bytes(b" ".join(word for word in foreign if not word.isascii()), cp_isolation=list(CODE_PAGES)).best()
    guessed = codecs.lookup(best.encoding if best else WESTERN).name
    encoding = next((name for name in CODE_PAGES if codecs.lookup(name).name == guessed), WESTERN)
    text = data.decode(encoding, "replace")
    return Decoded(text, encoding, _first_foreign(text))


def _first_foreign(text: str) -> str:
    match = re.search(r"[^,;\t\r\n]{0,20}[^\x00-\x7f][^,;\t\r\n]{0,20}", text)
    return match[0] if match else ""
