"""The design area A round a loaded patch (7.16, figure 7.6). The patch is b along the wall and a across."""

import math

from ifc_masonry.codes.subjects.seat import Position, Seat
from ifc_masonry.codes.working import Working
from ifc_masonry.errors import OutOfScopeError
from ifc_masonry.messages import message
from ifc_masonry.rules import Rule

AT_AN_EDGE = frozenset({Position.WALL_END, Position.CORNER, Position.PILASTER, Position.OTHER})
_CORNER = "min(a + b, h) * (b + min(a, reach))"


def record_design_area(working: Working, rule: Rule, seat: Seat, *, with_main_load: bool) -> None:
    """Records the area A of masonry that helps to carry the patch: SP 15, 7.16, figure 7.6."""
    position, h = seat.position, seat.wall_thickness_m
    overhang = (working["b"] - seat.width_m) / 2  # of a padstone
    room = [max(side - overhang, 0.0) for side in seat.room_m]
    if position is Position.OTHER:
        working.given("A", max(_needed(seat, "design_area_m2"), working["A_c"]), "m2", rule)
    elif position in AT_AN_EDGE and not with_main_load:
        working.let("A", "A_c", "m2", rule)
    elif position is Position.PILASTER:
        working.given("b_p", _needed(seat, "pilaster_width_m"), "m")
        working.let("A", "A_c + b_p**2", "m2", rule)
    elif position in AT_AN_EDGE:
        working.given("reach", min(max(room), h), "m")
        working.let(
            "A", "h * (b + reach)" if position is Position.WALL_END else f"max({_CORNER}, A_c)", "m2", rule
        )
    else:
        working.given("spread", sum(min(side, h) for side in room), "m")
        _record_spread_area(working, rule, seat)
        if position is Position.INSIDE and with_main_load:
            working.given("reach", min(max(room), h), "m")
            working.let("A", f"max(A, {_CORNER})", "m2", rule)


def _record_spread_area(working: Working, rule: Rule, seat: Seat) -> None:
    length = "(b + spread)"
    if math.isfinite(seat.spacing_m):
        working.given("s", seat.spacing_m, "m")
        length = "max(min(b + spread, s), b)"
    if seat.position is Position.INSIDE:
        working.given("c", seat.from_face_m, "m")
        working.let("A", f"min(a + 2 * c, h) * {length}", "m2", rule)
    elif seat.position is not Position.PILASTER_AND_WALL:
        working.let("A", f"a * {length}", "m2", rule)
    elif seat.resultant_in_wall:
        working.given("c", min(_needed(seat, "depth_in_wall_m"), seat.wall_thickness_m), "m")
        working.let("A", "A_c + c * spread", "m2", rule)
    else:
        working.let("A", "A_c", "m2", rule)


def _needed(seat: Seat, field: str) -> float:
    value = getattr(seat, field)
    if value is None:
        raise OutOfScopeError(message("bearing.needs", position=seat.position.value, field=field))
    return float(value)
