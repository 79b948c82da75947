"""Guesses the code page of text that an exporter wrote without escapes.

General detectors need sentences: charset-normalizer takes "Béton" for Cyrillic and "КИРПИЧ" for Japanese.
A model holds short names, so each candidate is scored by how many bytes it turns into likely words.
"""

import re
from collections.abc import Callable, Iterable
from itertools import islice

NAMES = {"utf-8": "UTF-8", "cp1252": "Windows-1252", "cp1251": "Windows-1251", "cp932": "Shift-JIS"}

_SAMPLE_STRINGS = 2000
_SAMPLE_BYTES = 500
_WORD = re.compile(r"[^\W\d_]+")
_CYRILLIC = re.compile(r"[А-яЁёІіЇїЄєЎўҐґ]")
_JAPANESE = re.compile(r"[^\x00-\x7f]+")
_WORDS_OF_ONE_LETTER = "àèéåØø"


def is_utf8(raw: bytes) -> bool:
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def guess_code_page(strings: Iterable[bytes]) -> str:
    """Returns the codec for strings that are not UTF-8. A tie goes to Windows-1252, which has Latin-1."""
    distinct = dict.fromkeys(raw for raw in strings if not is_utf8(raw))
    sample = b"\n".join(raw[:_SAMPLE_BYTES] for raw in islice(distinct, _SAMPLE_STRINGS))

    def score(codec: str) -> float:
        text = sample.decode(codec, "replace")
        return _SCORES[codec](text) - text.count("\ufffd")

    return max(_SCORES, key=score)


def _western(text: str) -> float:
    """Accented letters stand among plain ones."""
    score = 0.0
    for word in _WORD.findall(text):
        accented = sum(not letter.isascii() for letter in word)
        if len(word) == 1:
            score += 0.6 * (word in _WORDS_OF_ONE_LETTER)
        elif accented <= 0.7 * len(word):
            score += accented
    return score + 0.6 * sum(map(text.count, "×°²³’–„“”"))


def _cyrillic(text: str) -> float:
    """Words are Cyrillic throughout, but for a Latin look-alike."""
    score = 0.0
    for word in _WORD.findall(text):
        letters = len(_CYRILLIC.findall(word))
        if len(word) == 1:
            score += 0.5 * letters
        elif letters > 0.7 * len(word):
            score += letters * (1 if word.islower() or word.isupper() or word.istitle() else 0.7)
    return score + 0.6 * sum(map(text.count, "№°’–"))


def _japanese(text: str) -> float:
    """Kana and the common kanji have the low lead bytes. Cyrillic reads as rare kanji or narrow kana."""
    score = 0.0
    for run in _JAPANESE.finditer(text):
        after_latin = text[run.start() - 1 : run.start()].isalpha()
        weight = 0.25 if len(run[0]) == 1 and after_latin else 1
        for character in run[0]:
            code = character.encode("cp932", "replace")
            if len(code) == 2 and (code[0] <= 0x83 or 0x88 <= code[0] <= 0x98):
                score += 2.2 * weight
            elif len(code) == 1 and len(run[0]) > 2:
                score += 0.7
    return score


_SCORES: dict[str, Callable[[str], float]] = {"cp1252": _western, "cp1251": _cyrillic, "cp932": _japanese}
