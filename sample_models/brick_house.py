"""A two-storey brick house in which every wall passes. The front faces south (-y)."""

import math

from sample_models.builder import ModelBuilder, rectangle
from sample_models.document import Entity
from sample_models.shapes import XY

BRICK = "Clay brick M150, mortar M75"
CONCRETE = "Reinforced concrete"
OUTER_LAYERS = [(BRICK, 0.38), ("Plaster", 0.02)]
ROOF_LAYERS = [("Roof tiles", 0.03), ("Timber", 0.06), ("Mineral wool", 0.15)]

LENGTH, WIDTH = 11.4, 9.4  # over the outer faces
OUTER = 0.4  # the outer wall with its plaster
MIDDLE = WIDTH / 2  # the line of the inner bearing wall and the ridge
STOREY = 3.0
SLAB = 0.2
BEARING = 0.2  # how far the floors run into the outer walls
KNEE_WALL = 0.6
PITCH = math.tan(math.radians(30))
OVERHANG = 0.45
ENTRANCE = LENGTH / 2
STAIR_FOOT, STAIR_HEAD = 4.0, 7.8
STAIR_Y = MIDDLE + 0.19 + 0.5  # a 1 m flight against the inner wall

# Anticlockwise, which puts the brick outside. The gable walls butt against the long ones.
OUTER_LINES: dict[str, tuple[XY, XY]] = {
    "South": ((0.0, OUTER / 2), (LENGTH, OUTER / 2)),
    "East": ((LENGTH - OUTER / 2, OUTER), (LENGTH - OUTER / 2, WIDTH - OUTER)),
    "North": ((LENGTH, WIDTH - OUTER / 2), (0.0, WIDTH - OUTER / 2)),
    "West": ((OUTER / 2, WIDTH - OUTER), (OUTER / 2, OUTER)),
}
# (distance of the centre along the wall, width)
WINDOWS = {
    "South": [(2.2, 1.5), (9.2, 1.5)],
    "East": [(2.1, 1.2), (6.5, 1.2)],
    "North": [(1.6, 1.2), (5.7, 1.5), (9.8, 1.2)],
    "West": [(2.1, 1.2), (6.5, 1.2)],
}


def build() -> ModelBuilder:
    b = ModelBuilder("Brick house", schema="IFC4", unit="m")

    b.storey("Ground floor", 0.0)
    raft = rectangle(0.0, 0.0, LENGTH, WIDTH)
    b.slab(raft, 0.0, [(CONCRETE, 0.3)], name="Ground slab", predefined_type="BASESLAB")
    front = _outer_walls(b, "ground floor", 0.0)["South"]
    b.opening(front, ENTRANCE - 0.55, 1.1, 0.0, 2.3, fill="door", name="Front door")
    _inner_walls(b, "ground floor", 0.0, bearing_thickness=0.38)
    flight = (STAIR_FOOT, STAIR_Y, 0.0), (STAIR_HEAD, STAIR_Y, STOREY)
    b.stair_flight(*flight, width=1.0, steps=15, material=CONCRETE, name="Stair", on_floor=True)
    _porch(b)

    b.storey("Upper floor", STOREY)
    floor = rectangle(OUTER - BEARING, OUTER - BEARING, LENGTH - OUTER + BEARING, WIDTH - OUTER + BEARING)
    stairwell = rectangle(STAIR_FOOT + 0.6, STAIR_Y - 0.5, STAIR_HEAD, STAIR_Y + 0.5)
    b.slab(floor, STOREY, [(CONCRETE, SLAB)], holes=[stairwell], name="Upper floor slab")
    front = _outer_walls(b, "upper floor", STOREY)["South"]
    b.opening(front, ENTRANCE - 0.6, 1.2, 0.9, 1.4, fill="window", name="Window")
    _inner_walls(b, "upper floor", STOREY, bearing_thickness=0.25)

    b.storey("Attic", 2 * STOREY)
    b.slab(floor, 2 * STOREY, [(CONCRETE, SLAB)], name="Attic floor slab")
    _attic_walls(b, 2 * STOREY)
    _roof(b, 2 * STOREY + KNEE_WALL)
    return b


def _outer_walls(b: ModelBuilder, storey: str, base: float) -> dict[str, Entity]:
    walls = {}
    for side, line in OUTER_LINES.items():
        name = f"{side} wall, {storey}"
        walls[side] = b.wall(*line, base, STOREY, OUTER_LAYERS, name, load_bearing=True, external=True)
        for centre, width in WINDOWS[side]:
            b.opening(walls[side], centre - width / 2, width, 0.9, 1.4, fill="window", name="Window")
    return walls


def _inner_walls(b: ModelBuilder, storey: str, base: float, bearing_thickness: float) -> None:
    height = STOREY - SLAB
    line = (OUTER, MIDDLE), (LENGTH - OUTER, MIDDLE)
    layers = [(BRICK, bearing_thickness)]
    wall = b.wall(*line, base, height, layers, f"Inner wall, {storey}", load_bearing=True, external=False)
    for x in (3.05, 7.95):
        b.opening(wall, x - OUTER, 0.9, 0.0, 2.1, fill="door", name="Door")

    south_rooms = OUTER, MIDDLE - bearing_thickness / 2
    north_rooms = MIDDLE + bearing_thickness / 2, WIDTH - OUTER
    for number, (x, (y0, y1)) in enumerate([(7.0, south_rooms), (2.9, north_rooms), (9.0, north_rooms)], 1):
        name = f"Partition {number}, {storey}"
        wall = b.wall(
            (x, y0), (x, y1), base, height, [(BRICK, 0.12)], name, load_bearing=False, external=False
        )
        b.opening(wall, 1.6, 0.8, 0.0, 2.1, fill="door", name="Door")


def _porch(b: ModelBuilder) -> None:
    """A canopy between the front wall and a beam on two brick columns."""
    west, east, column_y = ENTRANCE - 1.3, ENTRANCE + 1.3, -1.7
    canopy, beam, column = 0.15, 0.25, 0.38
    step = rectangle(west - 0.4, column_y - 0.4, east + 0.4, 0.0)
    b.slab(step, 0.0, [(CONCRETE, 0.3)], name="Porch slab", predefined_type="BASESLAB")
    for side, x in (("west", west), ("east", east)):
        b.column((x, column_y), 0.0, STOREY - canopy - beam, column, column, BRICK, f"Porch column, {side}")
    ends = (west - column / 2, column_y, STOREY - canopy), (east + column / 2, column_y, STOREY - canopy)
    b.beam(*ends, column, beam, CONCRETE, "Porch beam")
    cover = rectangle(west - 0.4, column_y - 0.4, east + 0.4, 0.18)
    b.slab(cover, STOREY, [(CONCRETE, canopy)], name="Porch canopy", predefined_type="ROOF")


def _attic_walls(b: ModelBuilder, base: float) -> None:
    half_span = MIDDLE - OUTER
    for side, line in OUTER_LINES.items():
        is_gable = side in ("East", "West")
        wall = b.wall(
            *line,
            base,
            KNEE_WALL,
            OUTER_LAYERS,
            f"{side} gable" if is_gable else f"{side} knee wall",
            load_bearing=True,
            external=True,
            top_profile=[(half_span, KNEE_WALL + half_span * PITCH)] if is_gable else None,
            body="clipped" if is_gable else "extrusion",
        )
        if is_gable:
            b.opening(wall, half_span - 0.45, 0.9, 0.9, 1.1, fill="window", name="Attic window")


def _roof(b: ModelBuilder, seat: float) -> None:
    """The underside passes through the inner top edge of the knee walls, which are at level `seat`."""
    eaves = seat - (OUTER + OVERHANG) * PITCH
    ridge = seat + (MIDDLE - OUTER) * PITCH
    west, east = -OVERHANG, LENGTH + OVERHANG
    for side, y in (("South", -OVERHANG), ("North", WIDTH + OVERHANG)):
        underside = [(west, y, eaves), (east, y, eaves), (east, MIDDLE, ridge), (west, MIDDLE, ridge)]
        b.sloped_slab(underside, ROOF_LAYERS, f"{side} roof slope")
