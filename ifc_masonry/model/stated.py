"""What all records that a user types have in common."""

from collections.abc import Iterator
from enum import StrEnum
from functools import cache
from typing import Annotated, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

Size = Annotated[float, Field(gt=0, le=1e5)]
Amount = Annotated[float, Field(ge=0, le=1e5)]


class Stated(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _choices_as_typed(cls, data: object) -> object:
        """A choice from a list may be in any letter case, with spaces or hyphens for its underscores."""
        if not isinstance(data, dict):
            return data
        choices = _choices(cls)
        return {
            key: choices[key].get(plain_choice(value), value)
            if key in choices and isinstance(value, str)
            else value
            for key, value in data.items()
        }


def plain_choice(text: str) -> str:
    return "_".join(text.casefold().replace("-", " ").split())


@cache
def _choices(model: type[BaseModel]) -> dict[str, dict[str, str]]:
    found = {key: list(_words(field.annotation)) for key, field in model.model_fields.items()}
    return {key: {plain_choice(word): word for word in words} for key, words in found.items() if words}


def _words(annotation: object) -> Iterator[str]:
    if isinstance(annotation, str):
        yield annotation
    elif isinstance(annotation, type) and issubclass(annotation, StrEnum):
        yield from annotation
    for argument in get_args(annotation):
        yield from _words(argument)
