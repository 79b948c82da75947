"""Sets up the standard streams so that no letter is lost to a legacy code page."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "ifc-masonry-spelt"
_SIGNS = {"≤": "<=", "≥": ">=", "−": "-", "–": "-", "—": "-", "·": "*", "×": "*", "√": "sqrt", "°": " deg"}


def keep_every_letter() -> None:
    """Gives a file or a pipe UTF-8. A terminal keeps its encoding, and what that lacks is spelt out."""
    codecs.register_error(_HANDLER, _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors=_HANDLER)


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(letter: str) -> str:
    plain = unicodedata.normalize("NFKC", letter)
    name = unicodedata.name(plain[0], "")
    if name.startswith("GREEK") and " LETTER " in name:
        word = name.partition(" WITH ")[0].split()[-1].lower().replace("lamda", "lambda")
        return word.capitalize() if plain.isupper() else word
    return _SIGNS.get(letter) or plain.encode("ascii", "backslashreplace").decode()
