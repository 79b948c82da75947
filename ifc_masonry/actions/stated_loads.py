"""Sorts the line and point loads of a config into load cases."""

from ifc_masonry.config.overrides import LineLoad, PointLoad
from ifc_masonry.model.load_cases import Action, LoadCase
from ifc_masonry.model.roles import Use

_CASES = (LoadCase(Action.FINISHES), LoadCase(Action.IMPOSED, use=Use.OTHER), LoadCase(Action.SNOW))


def by_case(load: LineLoad | PointLoad) -> dict[LoadCase, float]:
    """Returns a line load in kN/m, or a point load in kN."""
    if isinstance(load, LineLoad):
        return dict(zip(_CASES, (load.permanent_kn_m, load.imposed_kn_m, load.snow_kn_m), strict=True))
    return dict(zip(_CASES, (load.permanent_kn, load.imposed_kn, load.snow_kn), strict=True))
