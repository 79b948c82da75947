"""States the defaults and the modelling rules that a run relied on."""

from ifc_masonry.analysis.takedown.takedown import Takedown
from ifc_masonry.config.loads import Loads
from ifc_masonry.geometry.shapes import runs
from ifc_masonry.messages import message
from ifc_masonry.model.load_cases import Action
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.context import Context
from ifc_masonry.structure.interpretation.floors import Floor
from ifc_masonry.structure.interpretation.ranks import Rank
from ifc_masonry.structure.structure import Structure

_LONGEST_UNREMARKED_BRIDGE = 1.0


def state_defaults(context: Context) -> None:
    config = context.config
    if "code" not in config.model_fields_set:
        context.assume(message("basis.code", code=config.code), "code")
    for key in Loads.model_fields:
        if key.endswith("_kpa") and key not in config.loads.model_fields_set:
            context.assume(message(f"basis.{key}", value=getattr(config.loads, key)), f"loads.{key}")
    context.assume(message("basis.ordinary"), "materials")
    context.assume(message("basis.scope"), None)


def state_modelling(structure: Structure, takedown: Takedown, context: Context) -> None:
    for floor in structure.floors:
        _state_floor(structure, floor, context)
    supported = structure.feet.is_supported()
    for index, lift in enumerate(structure.strips.lifts):
        wall, role, own = lift.wall, structure.roles[index], structure.strips.of(index)
        if wall.settings.role is None and role is Role.BEARING and wall.says_load_bearing is False:
            context.assume(message("basis.bears_against_flag"), "overrides.role", *wall.elements)
        if wall.material.masonry is None:
            continue
        if wall.settings.role is None and role in (Role.PARTITION, Role.INFILL, Role.FACING, Role.PARAPET):
            context.assume(message(f"basis.{role}"), "overrides.role", *wall.elements)
        if wall.leaf.bonded and wall.settings.bond is None:
            context.assume(message("basis.bonded"), "overrides.bond", *wall.elements)
        if any(p.material.masonry and p not in (wall.leaf.core, *wall.leaf.bonded) for p in wall.leaf.plies):
            context.assume(message("basis.other_leaf"), "overrides.bond", *wall.elements)
        if structure.layouts[index].has_mullions:
            context.assume(message("basis.mullions"), None, *wall.elements)
        bridged = runs(~supported[own] & (structure.strips.bottom[own] < lift.bottom + 0.3))
        if any(lift.edges[stop] - lift.edges[first] > _LONGEST_UNREMARKED_BRIDGE for first, stop in bridged):
            context.assume(message("basis.bridges"), None, *wall.elements)
    if any(case.action is Action.SNOW for case in takedown.cases):
        context.assume(message("basis.snow_shape"), "loads.snow_kpa")
    for place in takedown.ledger.unsupported:
        context.assumptions.add(message("basis.unsupported"), None, *place.global_ids)


def _state_floor(structure: Structure, floor: Floor, context: Context) -> None:
    strips, seats = structure.strips, floor.seats
    decks = [structure.decks[index] for index in floor.decks]
    elements = [deck.element for deck in decks]
    if not len(seats.strip) or decks[0].is_stair:
        return
    settings = decks[0].settings
    if settings.span is None and settings.span_direction_deg is None:
        context.assume(
            message("basis.two_way" if floor.span is None else "basis.planks"), "overrides.span", *elements
        )
    if not decks[0].is_flat:
        context.assume(message("basis.no_thrust"), None, *elements)
    if floor.is_overstretched:
        context.assume(message("basis.overstretched"), None, *elements)
    on_walls = ~strips.is_beam[seats.strip]
    if (on_walls & (~seats.is_near | (seats.underside - strips.top[seats.strip] > 0.02))).any():
        context.assume(message("basis.hovers"), None, *elements)
    assumed = structure.bearing.depths(seats.depth, strips.thickness[seats.strip])[1]
    if (on_walls & assumed).mean() > 0.1 and structure.bearing.stated_depth_m is None:
        context.assume(message("basis.bearing_depth"), "building.bearing_depth_m", *elements)
    for support in set(strips.support[seats.strip].tolist()):
        if structure.ranks[support] == Rank.LAST_RESORT:
            context.assume(message("basis.last_resort"), "overrides.role", *strips.elements(support))
