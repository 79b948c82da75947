"""The catalogue of words shown to people: a folder per language, a TOML file per topic."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import cast

DEFAULT_LANGUAGE = "en"
_JOINED = "joined"


@dataclass(frozen=True)
class Message:
    """A catalogue key with its arguments, put into words only when it is shown."""

    key: str
    arguments: tuple[tuple[str, object], ...] = ()

    def render(self, language: str = DEFAULT_LANGUAGE) -> str:
        if self.key == _JOINED:
            (_, parts), (_, separator) = self.arguments
            texts = (part.render(language) for part in cast(tuple[Message, ...], parts))
            return str(_in_words(separator, language)).join(text.rstrip() for text in texts)
        topic, _, name = self.key.partition(".")
        words = {label: _in_words(value, language) for label, value in self.arguments}
        return catalogue(language, topic)[name].format(**words)

    def __str__(self) -> str:
        return self.render()


def message(key: str, /, **arguments: object) -> Message:
    """`key` is "topic.name". Arguments are hashable; a tuple is shown as a list."""
    return Message(key, tuple(arguments.items()))


def joined(parts: Iterable[Message], separator: str | Message = " ") -> Message:
    return Message(_JOINED, (("parts", tuple(parts)), ("separator", separator)))


@cache
def catalogue(language: str, topic: str) -> dict[str, str]:
    return tomllib.loads((resources.files(__name__) / language / f"{topic}.toml").read_text("utf-8"))


def _in_words(value: object, language: str) -> object:
    if isinstance(value, Message):
        return value.render(language)
    if isinstance(value, tuple):
        return ", ".join(str(_in_words(part, language)) for part in value)
    return value
