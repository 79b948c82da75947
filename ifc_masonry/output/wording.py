"""Puts the words, numbers and units of results into one language."""

import math
from dataclasses import dataclass

from ifc_masonry.messages import DEFAULT_LANGUAGE, Message, catalogue, message


@dataclass(frozen=True)
class Wording:
    language: str = DEFAULT_LANGUAGE

    def __call__(self, key: str, /, **arguments: object) -> str:
        return message(key, **arguments).render(self.language)

    def text(self, words: Message | None) -> str:
        return words.render(self.language) if words else ""

    @property
    def decimal_mark(self) -> str:
        return "," if self.language == "ru" else "."

    def number(self, value: float | None, decimals: int | None = None) -> str:
        """To four figures, unless `decimals` is given."""
        if value is None:
            return ""
        if not math.isfinite(value):
            return "∞"
        if decimals is None:
            decimals = max(3 - math.floor(math.log10(abs(value))), 0) if abs(value) > 1e-12 else 0
            text = f"{value:.{decimals}f}"
            text = text.rstrip("0").rstrip(".") if decimals else text
        else:
            text = f"{value:.{decimals}f}"
        return (text.lstrip("-") if not float(text) else text).replace(".", self.decimal_mark)

    def term(self, group: str, name: str | None) -> str:
        """The words for a fixed name of `results.json`.

        The groups are status, role, kind, check, section, combination, action, and unit (of masonry).
        """
        return (
            catalogue(self.language, "terms").get(f"{group}_{name}", name.replace("_", " ")) if name else ""
        )

    def unit(self, unit: str | None) -> str:
        return unit or ""

    def clause(self, clause: str | None) -> str:
        """Also for the title of a code."""
        return clause or ""

    def symbol(self, name: str) -> str:
        """A symbol of a formula, as this language writes it: still a name such as `phi_1` or `R_table`."""
        return name
