"""What all sections of a config or case file have in common."""

from fnmatch import fnmatchcase

from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def matches(pattern: str, text: str | None) -> bool:
    """A glob in any letter case. A name with brackets in it also matches itself."""
    pattern, text = pattern.casefold(), (text or "").casefold()
    return pattern == text or fnmatchcase(text, pattern)
