"""Load cases. Imposed load is kept floor by floor, because the codes reduce it by area and by storeys."""

from dataclasses import dataclass
from enum import StrEnum

from ifc_masonry.model.roles import Use


class Action(StrEnum):
    STRUCTURE = "structure"
    FINISHES = "finishes"
    PARTITIONS = "partitions"
    IMPOSED = "imposed"
    SNOW = "snow"
    ROOF_IMPOSED = "roof_imposed"  # never acts together with snow
    CONTINGENT = "contingent"  # not applied: what a wall would carry if the model's gaps were filled


PERMANENT = (Action.STRUCTURE, Action.FINISHES, Action.PARTITIONS)


@dataclass(frozen=True)
class LoadCase:
    action: Action
    storey: str | None = None  # this and the rest: imposed load on floors only
    kpa: float | None = None
    use: Use | None = None


SELF_WEIGHT = (LoadCase(Action.STRUCTURE), LoadCase(Action.FINISHES))  # the two parts of every weight
CONTINGENT = LoadCase(Action.CONTINGENT)
