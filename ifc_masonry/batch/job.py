"""One model's check: what is asked, and how it ended."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ifc_masonry.config.settings import Config


@dataclass(frozen=True, eq=False)
class Job:
    model: Path
    folder: Path
    config: Config
    language: str
    docx: bool
    own_config: Path | None = None  # the one beside the model


@dataclass(frozen=True)
class Limits:
    seconds: float | None = None
    megabytes: float | None = None


@dataclass(frozen=True)
class Outcome:
    exit_status: int
    counts: Mapping[str, int] = field(default_factory=dict)  # of elements, by status
    utilisation: float | None = None  # the highest
    printed: str = ""
    error: str = ""  # why it has no results
    seconds: float | None = None
    is_reused: bool = False
    kept: tuple[str, ...] = ()  # a remark for each file of the user's that made way


def failed(error: str) -> Outcome:
    return Outcome(exit_status=2, error=error)
