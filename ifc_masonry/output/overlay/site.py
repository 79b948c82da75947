"""The overlay's project, site and building, placed and georeferenced as the model's are."""

from contextlib import suppress

import ifcopenshell
import ifcopenshell.util.placement
import numpy as np
from ifcopenshell import entity_instance as Entity

from ifc_masonry.model.building import Floats
from ifc_masonry.output.overlay.step_file import OverlaySetting, StepFile, label, listed, real
from ifc_masonry.reading.properties import definitions_of
from ifc_masonry.reading.units import declared_scales, scale_of
from ifc_masonry.version import PROGRAM

_GEOREFERENCE_SETS = ("epset_mapconversion", "epset_projectedcrs")  # how IFC2X3 files state it


def write_setting(model: ifcopenshell.file, name: str, origin: tuple[float, float]) -> OverlaySetting:
    step = StepFile(model, declared_scales(model).get("LENGTHUNIT", 1.0))
    project = next(iter(model.by_type("IfcProject")), None)
    site = _site(model)
    seed = getattr(project, "GlobalId", None) or ""
    if step.is_ifc2x3:
        step.owner = _owner(step)
    context = _context(step, model)
    own_project = step.rooted("IFCPROJECT", seed, name, f"$,$,$,({context}),{_units(step, project)}")

    # Programs that drop or move a site's placement must find the same one in both files.
    axes, corner = _frame(site, step.metres_per_unit)
    site_placement = step.add(f"IFCLOCALPLACEMENT($,{step.axes(corner, axes[2], axes[0])})")
    local = step.axes(axes @ (np.array([*origin, 0.0]) - corner), axes[:, 2], axes[:, 0])
    placement = step.add(f"IFCLOCALPLACEMENT({site_placement},{local})")
    own_site = step.rooted(
        "IFCSITE", seed, name, f"$,{site_placement},$,$,.ELEMENT.,{_on_the_globe(site)},$,$"
    )
    building = step.rooted("IFCBUILDING", seed, name, f"$,{placement},$,$,.ELEMENT.,$,$,$")
    for role, whole, part in (("project", own_project, own_site), ("site", own_site, building)):
        step.rooted("IFCRELAGGREGATES", f"{seed} {role}", None, f"{whole},({part})")
    for role, original, own in (("project", project, own_project), ("site", site, own_site)):
        _copy_georeference_sets(step, original, own, f"{seed} {role}")
    body = step.add(
        f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{context},$,.MODEL_VIEW.,$)"
    )
    return OverlaySetting(step, seed, body, building, placement)


def _site(model: ifcopenshell.file) -> Entity | None:
    """Returns the outermost site."""
    sites = model.by_type("IfcSite")
    outer = (s for s in sites if any(r.RelatingObject in model.by_type("IfcProject") for r in s.Decomposes))
    return next(outer, sites[0] if sites else None)


def _owner(step: StepFile) -> str:
    name = label(PROGRAM)
    organisation = step.add(f"IFCORGANIZATION($,{name},$,$,$)")
    user = step.add(
        f"IFCPERSONANDORGANIZATION({step.add(f'IFCPERSON($,{name},$,$,$,$,$,$)')},{organisation},$)"
    )
    program = step.add(f"IFCAPPLICATION({organisation},'',{name},{name})")
    return step.add(f"IFCOWNERHISTORY({user},{program},$,.NOCHANGE.,$,$,$,0)")


def _context(step: StepFile, model: ifcopenshell.file) -> str:
    """Some viewers apply a world coordinate system and a map conversion, and some do not: copy both."""
    contexts = model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    usable = [each for each in contexts if each.CoordinateSpaceDimension == 3 and each.WorldCoordinateSystem]
    if not usable:
        return step.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{step.axes((0, 0, 0))},$)")
    context = min(usable, key=lambda each: (str(each.ContextType).lower() != "model", each.id()))
    for operation in getattr(context, "HasCoordinateOperation", None) or ():
        step.copy(operation)
    return step.copy(context)


def _units(step: StepFile, project: Entity | None) -> str:
    declared = getattr(getattr(project, "UnitsInContext", None), "Units", None) or ()
    lengths = (unit for unit in declared if getattr(unit, "UnitType", "") == "LENGTHUNIT" and scale_of(unit))
    length = next(lengths, None)
    metre, force = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", step.add("IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)")
    factors = (step.add(f"IFCDERIVEDUNITELEMENT({unit},1)") for unit in (force, step.shared(metre)))
    units = (
        step.copy(length) if length else step.shared(metre),
        step.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)"),
        force,
        step.add("IFCSIUNIT(*,.PRESSUREUNIT.,.MEGA.,.PASCAL.)"),
        step.add(f"IFCDERIVEDUNIT({listed(factors)},.TORQUEUNIT.,${',$' if step.is_ifc4x3 else ''})"),
    )
    return step.add(f"IFCUNITASSIGNMENT({listed(units)})")


def _frame(site: Entity | None, metres_per_unit: float) -> tuple[Floats, Floats]:
    """Returns the site's axes as rows and its origin in metres, or the world's if those cannot be used."""
    with (
        suppress(AttributeError, TypeError, ValueError, IndexError, RecursionError),
        np.errstate(all="ignore"),
    ):
        if site and site.ObjectPlacement:
            matrix = ifcopenshell.util.placement.get_local_placement(site.ObjectPlacement)
            axes, corner = matrix[:3, :3].T, matrix[:3, 3] * metres_per_unit
            if np.allclose(axes @ axes.T, np.eye(3), rtol=0, atol=1e-12) and np.abs(corner).max() < 1e9:
                return axes, corner
    return np.eye(3), np.zeros(3)


def _on_the_globe(site: Entity | None) -> str:
    angles = (getattr(site, name, None) for name in ("RefLatitude", "RefLongitude"))
    elevation = getattr(site, "RefElevation", None)
    stated = [listed(map(str, angle)) if angle else "$" for angle in angles]
    return ",".join([*stated, "$" if elevation is None else real(elevation)])


def _copy_georeference_sets(step: StepFile, original: Entity | None, own: str, seed: str) -> None:
    for index, values in enumerate(definitions_of(original) if original else ()):
        if str(values.Name).lower() in _GEOREFERENCE_SETS and getattr(values, "HasProperties", None):
            properties = listed(map(step.copy, values.HasProperties))
            copy = step.rooted("IFCPROPERTYSET", f"{seed} {index}", values.Name, properties)
            step.rooted("IFCRELDEFINESBYPROPERTIES", f"{seed} {index}", None, f"({own}),{copy}")
