"""How a config's patterns match the model's names."""

import unicodedata
from fnmatch import fnmatchcase


def comparable(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())  # a no-break space is a space


def matches(pattern: str, text: str | None) -> bool:
    """A glob in any letter case. A name with brackets in it also matches itself."""
    pattern, text = comparable(pattern), comparable(text or "")
    return pattern == text or fnmatchcase(text, pattern)
