"""What the product took for granted, so that the engineer can confirm or replace it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ifc_masonry.messages import Message


@dataclass(frozen=True)
class Assumption:
    text: Message
    config_key: str | None = None  # the setting that replaces it
    global_ids: tuple[str, ...] = ()  # empty: the whole model


class Assumptions:
    """Collects assumptions, so that one rule is one line however many elements it touches."""

    def __init__(self) -> None:
        self._elements: dict[tuple[Message, str | None], dict[str, None]] = {}

    @contextmanager
    def set_aside(self) -> Iterator["Assumptions"]:
        """What is added meanwhile goes to the collection that is yielded, and not to this one."""
        aside, kept = Assumptions(), self._elements
        self._elements = aside._elements
        try:
            yield aside
        finally:
            self._elements = kept

    def add(self, text: Message, config_key: str | None = None, *global_ids: str) -> None:
        self._elements.setdefault((text, config_key), {}).update(dict.fromkeys(global_ids))

    def collected(self) -> tuple[Assumption, ...]:
        return tuple(Assumption(text, key, tuple(ids)) for (text, key), ids in self._elements.items())
