"""A pier under wind on its face: in compression, or by its bond where it is too light for that."""

from collections.abc import Callable
from dataclasses import replace

from ifc_masonry.analysis.takedown.lift_forces import SIDES
from ifc_masonry.assessment.outcomes import guarded
from ifc_masonry.assessment.piers.segments import PierView
from ifc_masonry.assessment.wind import Winds
from ifc_masonry.codes.panels import loads as codes
from ifc_masonry.codes.panels.bending import LoadedPanel
from ifc_masonry.codes.panels.checks import panel_checks
from ifc_masonry.codes.working import Working
from ifc_masonry.mechanics.panel import Panel
from ifc_masonry.model.check import Check, Status, worst_of_each
from ifc_masonry.model.lateral import Ties
from ifc_masonry.model.masonry import Masonry

_LIGHT_KPA = 150  # characteristic stress at the foot, under which tension decides and not crushing
_NO_FLOOR_KN_M = 1.0


def pier_under_wind(
    winds: Winds,
    in_compression: Callable[[PierView, Masonry, Working], list[Check]],
    view: PierView,
    masonry: Masonry,
) -> list[Check]:
    if not (pressure := view.modelled.once(winds.on_a_pier)):
        return []
    checks = [_as_wind(check) for check in worst_of_each(in_compression(view, masonry, pressure))]
    if any(check.status is Status.FAIL for check in checks):
        for panel, factor in view.once(_ways_by_bond, winds):
            by_bond = guarded("bending", _bent, winds, view, masonry, pressure, panel, factor)
            if all(check.status in (Status.PASS, Status.REQUIRED) for check in by_bond):
                return by_bond
    return checks


def _as_wind(check: Check) -> Check:
    """A limit on cracks that needs tests does not undo the verdict on strength."""
    needs_tests = check.name == "cracking" and check.status is Status.NOT_CHECKED
    return replace(check, name=f"{check.name}_wind", status=Status.REQUIRED if needs_tests else check.status)


def _ways_by_bond(view: PierView, winds: Winds) -> list[tuple[Panel, float]]:
    """Upright, or sideways from a cross wall; each with the factor for the wind on its openings."""
    axial, ways = view.at_foot, []
    if view.is_free:
        return []
    thickness, width = view.lift.wall.thickness, view.width
    spread = max((view.pier.reach[1] - view.pier.reach[0]) / width, 1.0)
    may_bond = codes.of(winds.rules).trusts_bond or axial[list(SIDES)].sum() <= _NO_FLOOR_KN_M * width
    if may_bond and axial.sum() < _LIGHT_KPA * view.section.area:
        ways.append((Panel(1.0, view.height, thickness, "free", "free"), spread))
    if view.structure.restraints.at_cross_wall[view.strips].any():
        ways.append((Panel(width, 1.0, thickness, "fixed", "free", "free", "free"), 2 * spread - 1))
    return ways


def _bent(
    winds: Winds, view: PierView, masonry: Masonry, pressure: Working, panel: Panel, factor: float
) -> list[Check]:
    """The floor's load is left out, as its eccentricity may cancel its help."""
    load = pressure.copy()
    load.given("k_open", factor)
    load.let("w", "k_open * w", "kPa")
    loaded = LoadedPanel(
        winds.rules, panel, masonry, load, panel.thickness_m * view.lift.wall.material.weight_kn_m3
    )
    return panel_checks(loaded, "auto", Ties(), ())
