"""Everything that a run finds. The output stage renders this and nothing else."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifc_masonry.messages import Message
from ifc_masonry.model.assumption import Assumption
from ifc_masonry.model.check import Check, Status
from ifc_masonry.model.design import Advice, Place, ScheduleRow
from ifc_masonry.model.masonry import Masonry
from ifc_masonry.model.material import Material
from ifc_masonry.model.roles import Role


@dataclass(frozen=True)
class Balance:
    applied_kn: float
    grounded_kn: float
    unsupported_kn: float


@dataclass(frozen=True)
class Unsupported:
    global_ids: tuple[str, ...]
    kn: float


@dataclass(frozen=True)
class Ledger:
    total: Balance
    by_action: Mapping[str, Balance]
    unsupported: tuple[Unsupported, ...]


@dataclass(frozen=True)
class Member:
    id: str
    global_ids: tuple[str, ...]
    kind: str
    role: Role
    width_m: float
    thickness_m: float
    height_m: float
    position_m: tuple[float, float, float]  # the middle of its foot, in the model's coordinates
    permanent_kn: float | None = None  # characteristic and unreduced, like the next two
    imposed_kn: float | None = None
    snow_kn: float | None = None
    checks: tuple[Check, ...] = ()
    masonry: Masonry | None = None  # of a pier, column or panel
    place: Place | None = None
    advice: Advice = field(default_factory=Advice)


@dataclass(frozen=True)
class ElementResult:
    global_id: str
    name: str
    storey: str | None
    status: Status
    reason: Message | None = None
    config_lines: str | None = None  # what to paste into the config to settle a `not_checked`
    role: Role | None = None
    material: Material | None = None
    thickness_m: float | None = None
    face_area_m2: float | None = None
    utilisation: float | None = None
    governing: tuple[Member, Check] | None = None
    failing: tuple[Member, ...] = ()


@dataclass(frozen=True)
class Results:
    model: str
    code: str
    code_title: str
    elements: tuple[ElementResult, ...]
    members: tuple[Member, ...]
    ledger: Ledger
    assumptions: tuple[Assumption, ...]
    warnings: tuple[Message, ...]
    building_checks: tuple[Check, ...] = ()
    schedule: tuple[ScheduleRow, ...] = ()

    @property
    def exit_status(self) -> int:
        found = {element.status for element in self.elements} | {
            check.status for check in self.building_checks
        }
        if Status.FAIL in found:
            return 1
        has_masonry = any(element.status is Status.PASS for element in self.elements)
        return 0 if has_masonry and Status.NOT_CHECKED not in found else 3


@dataclass(frozen=True)
class CaseResult:
    """One case of the calculator."""

    name: str
    code_title: str
    checks: tuple[Check, ...]
    refusal: Message | None = None
    advice: Advice = field(default_factory=Advice)
