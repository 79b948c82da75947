"""Cyrillic letters that look like Latin ones, as a Russian keyboard leaves them in keys and ids."""

from ifc_masonry.messages import Message, joined, message

_CYRILLIC, _LATIN = "АВЕКМНОРСТХУІавекмнорстхуі", "ABEKMHOPCTXYIabekmhopctxyi"
_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)


def in_latin(text: str) -> str:
    return text.translate(_TO_LATIN)


def with_lookalike_hint(text: Message, typed: str) -> Message:
    """Adds a hint if `typed` only looks Latin."""
    if typed.isascii() or not in_latin(typed).isascii():
        return text
    letters = tuple(dict.fromkeys(letter for letter in typed if letter in _CYRILLIC))
    return joined([text, message("slips.cyrillic", typed=typed, letters=letters)])
