"""Runs the member search: from elements to lifts, piers, floors and what bears on what."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifc_masonry.config.materials import MaterialRule
from ifc_masonry.config.overrides import Override
from ifc_masonry.geometry.shapes import Flags
from ifc_masonry.materials import MaterialResolver
from ifc_masonry.messages import message
from ifc_masonry.model.assumption import Assumption, assumed
from ifc_masonry.model.building import Building, Element, ElementKind, Indices
from ifc_masonry.model.doubt import Doubt
from ifc_masonry.model.physics import KN_PER_KG, TIMBER_KN_M3
from ifc_masonry.model.roles import Role
from ifc_masonry.structure.elements.beams import Beam, is_upright, measure_beam
from ifc_masonry.structure.elements.columns import measure_column
from ifc_masonry.structure.elements.decks import Deck, measure_deck, with_overlays
from ifc_masonry.structure.elements.overlaps import Overlaps, find_overlaps
from ifc_masonry.structure.elements.rafter_roofs import rafter_roofs
from ifc_masonry.structure.interpretation.diaphragms import holding
from ifc_masonry.structure.interpretation.floors import Floor, FloorFinder
from ifc_masonry.structure.interpretation.ground import Ground, find_ground
from ifc_masonry.structure.interpretation.ranks import in_frames, on_suspended_decks, rank_supports
from ifc_masonry.structure.interpretation.restraint import Restraints, find_restraints
from ifc_masonry.structure.interpretation.roles import RoleFinder
from ifc_masonry.structure.joints.beam_seats import BeamSeat, find_beam_seats
from ifc_masonry.structure.joints.bearing import BearingRule
from ifc_masonry.structure.joints.contacts import Contacts, find_contacts, unobstructed
from ifc_masonry.structure.joints.footing import Feet, find_feet
from ifc_masonry.structure.joints.stacking import find_stacking
from ifc_masonry.structure.specifications import Specification, specification_of
from ifc_masonry.structure.strips import Strips, tabulate
from ifc_masonry.structure.walls.joining import joined
from ifc_masonry.structure.walls.junctions import Junctions, find_junctions, structural_ends
from ifc_masonry.structure.walls.lifts import cut_into_lifts
from ifc_masonry.structure.walls.piers import Layout, lay_out
from ifc_masonry.structure.walls.stray_openings import with_neighbours_openings
from ifc_masonry.structure.walls.wall import Wall, measure_wall

_DECKS = (ElementKind.SLAB, ElementKind.ROOF, ElementKind.STAIR)


@dataclass(frozen=True, eq=False)
class StructureSettings:
    """The part of a config, and of a rule set, that shapes the structure."""

    bearing: BearingRule
    materials: Sequence[MaterialRule] = ()
    overrides: Sequence[Override] = ()
    ground_level_m: float | None = None


@dataclass(frozen=True, eq=False)
class Structure:
    building: Building
    specifications: Mapping[Element, Specification]
    unused_materials: Sequence[MaterialRule]
    assumptions: Sequence[Assumption]
    strips: Strips
    decks: Sequence[Deck]
    floors: Sequence[Floor]
    beam_seats: Mapping[int, Sequence[BeamSeat]]
    junctions: Junctions
    feet: Feet
    restraints: Restraints
    overlaps: Overlaps
    ground: Ground
    bearing: BearingRule
    ranks: Indices  # per support
    layouts: Sequence[Layout]  # per lift, like the next two
    roles: Sequence[Role]
    doubts: Sequence[Doubt | None]  # why the model may not show all that the lift carries

    def stacked_lifts(self) -> set[tuple[int, int]]:
        """Returns each lift paired with one that it stands on, in line."""
        along = self.strips.are_parallel(self.feet.upper, self.feet.lower)
        upper, lower = (
            self.strips.support[end[along]].tolist() for end in (self.feet.upper, self.feet.lower)
        )
        return set(zip(upper, lower, strict=True))

    @cached_property
    def walls_of(self) -> Mapping[Element, Sequence[Wall]]:
        found: dict[Element, list[Wall]] = {}
        for wall in dict.fromkeys(lift.wall for lift in self.strips.lifts):
            for element in wall.elements:
                found.setdefault(element, []).append(wall)
        return found


def find_structure(building: Building, settings: StructureSettings) -> Structure:
    resolver, bearing = MaterialResolver(settings.materials), settings.bearing
    specs = {each: specification_of(each, resolver, settings.overrides) for each in building.elements}
    walls, decks, beams, assumptions = _measured(specs)
    strips = tabulate(cut_into_lifts(walls, decks), beams)
    ground = find_ground(strips.lifts, decks, building, settings.ground_level_m)
    stacking, junctions = find_stacking(strips, decks), find_junctions(strips)
    contacts = unobstructed(find_contacts(strips, decks), strips, decks, stacking.next_wall(strips))
    framed = in_frames(strips, junctions)
    suspended = on_suspended_decks(strips, decks, stacking, contacts)
    ranks = rank_supports(strips, stacking, suspended, framed)
    beam_seats = find_beam_seats(strips, ranks, bearing)
    contacts = _through_beams(contacts, strips, beam_seats)
    floors = FloorFinder(strips, decks, contacts, ranks, ground, stacking.deck).floors()
    decks, lightened = _lightened_on_rafters(decks, floors, strips)
    carries_floor = _carrying(strips, floors, beam_seats)
    firm = carries_floor | (ranks == 0)
    firm[len(strips.lifts) :] = [
        beam in beam_seats for beam in range(len(strips.lifts), strips.support_count)
    ]
    feet = find_feet(strips, stacking, junctions, ranks, firm, ground, bearing)
    holds = contacts.where(contacts.is_near | carries_floor[strips.support[contacts.strip]])
    restraints = find_restraints(strips, holding(holds, strips, decks, floors), beam_seats, feet, junctions)
    finder = RoleFinder(building, strips, decks, ranks, carries_floor, framed, feet, restraints, junctions)
    limits = structural_ends(strips, junctions)
    layouts = [
        lay_out(
            lift,
            feet.level[strips.of(index)],
            (feet.ends[index, 0] >= 0, feet.ends[index, 1] >= 0),
            limits[index],
        )
        for index, lift in enumerate(strips.lifts)
    ]
    overlaps = find_overlaps(strips, decks)
    return Structure(
        building,
        specs,
        resolver.unused_rules(),
        [*assumptions, *ground.assumptions, *lightened],
        strips,
        decks,
        floors,
        beam_seats,
        junctions,
        feet,
        restraints,
        overlaps,
        ground,
        bearing,
        ranks,
        layouts,
        *finder.roles_and_doubts(),
    )


def _measured(
    specs: Mapping[Element, Specification],
) -> tuple[list[Wall], list[Deck], list[Beam], list[Assumption]]:
    walls: list[Wall] = []
    decks: list[Deck] = []
    beams: list[Beam] = []
    assumptions: list[Assumption] = []
    for element, spec in specs.items():
        mesh, before = element.mesh, len(walls) + len(decks) + len(beams)
        if element.kind is ElementKind.FOOTING:
            continue
        assumptions += spec.assumptions(element) if mesh else ()
        if mesh is None:
            pass
        elif element.kind in _DECKS:
            decks += measure_deck(element, mesh, spec)
        elif element.kind is ElementKind.BEAM and not is_upright(mesh):
            beams += measure_beam(element, mesh, spec)
        elif element.kind in (ElementKind.BEAM, ElementKind.COLUMN):
            walls += measure_column(element, mesh, spec)
        else:
            leaves, of_layers = measure_wall(element, mesh, spec)
            walls += leaves
            assumptions += of_layers
        if len(walls) + len(decks) + len(beams) == before:
            assumptions.append(assumed(message("model.no_body"), None, element))
    for roof, assumption in list(rafter_roofs(beams, decks, specs)):
        decks.append(roof)
        assumptions.append(assumption)
    return joined(with_neighbours_openings(walls)), with_overlays(decks), beams, assumptions


def _through_beams(
    contacts: Contacts, strips: Strips, beam_seats: Mapping[int, Sequence[BeamSeat]]
) -> Contacts:
    """Only a supported beam carries a deck, and not where it lies along a wall that meets the deck itself."""
    usable = ~strips.is_beam
    near = set(
        zip(contacts.deck[contacts.is_near].tolist(), contacts.strip[contacts.is_near].tolist(), strict=True)
    )
    wall_under: dict[int, int] = {}
    for beam, seats in beam_seats.items():
        own = strips.of(beam)
        usable[own] = strips.beam(beam).is_straight
        for seat in seats:
            if seat.is_along:
                wall_under[own.start + int(np.argmin(np.abs(strips.s[own] - seat.at)))] = int(seat.strip[0])
    rows = zip(contacts.deck.tolist(), contacts.strip.tolist(), strict=True)
    bypassed = np.array([(deck, wall_under.get(strip)) in near for deck, strip in rows], dtype=bool)
    return contacts.where(usable[contacts.strip] & ~bypassed)


def _lightened_on_rafters(
    decks: list[Deck], floors: Sequence[Floor], strips: Strips
) -> tuple[list[Deck], list[Assumption]]:
    """An unknown material is weighed as concrete, but a pitched roof that lies on rafters is no slab."""
    decks, assumptions = list(decks), []
    for floor in floors:
        on_beams = strips.is_beam[floor.seats.strip]
        for index in floor.decks if on_beams.sum() > len(on_beams) / 2 else ():
            deck = decks[index]
            if not deck.is_flat and deck.is_unknown:
                decks[index] = replace(deck, weight_kpa=np.array([0.0, TIMBER_KN_M3 * deck.thickness]))
                text = message("model.raftered_roof", density=TIMBER_KN_M3 / KN_PER_KG)
                assumptions.append(assumed(text, "materials", deck.element))
    return decks, assumptions


def _carrying(strips: Strips, floors: Sequence[Floor], beam_seats: Mapping[int, Sequence[BeamSeat]]) -> Flags:
    """Per support: whether a floor's load reaches it, directly or through beams."""
    carries = np.zeros(strips.support_count, bool)
    for floor in floors:
        carries[strips.support[floor.seats.strip]] = True
    waiting = [beam for beam in beam_seats if carries[beam]]
    while waiting:
        for seat in beam_seats[waiting.pop()]:
            if not carries[seat.support] and seat.support in beam_seats:
                waiting.append(seat.support)
            carries[seat.support] = True
    return carries
