"""A four-storey factory with a basement: brick outer walls, and girders onto one row of columns.

Its sizes are those of chapter 5 of Taletsky, "Design of masonry structures of a multi-storey building"
(2026). The origin is the inside of the south-west corner, and level 0 is the top of the basement's girders.
"""

from sample_models.builder import ModelBuilder, rectangle

BAY, BAYS, SPAN = 6.0, 13, 6.0
LENGTH, WIDTH = BAY * BAYS, 2 * SPAN
STOREY, STOREYS, BASEMENT = 5.4, 4, 3.6
WALL, PLASTER, PARAPET_HEIGHT, PARAPET_THICKNESS = 0.51, 0.02, 0.9, 0.25
SLAB, GIRDER_WIDTH, GIRDER_DEPTH, SEAT, COLUMN = 0.22, 0.3, 0.6, 0.26, 0.4
PIER, WINDOW_WIDTH, WINDOW_HEIGHT, SILL = 1.4, 1.8, 2.4, 1.2

BRICKWORK = [("Clay brick M75 on mortar M50", WALL), ("Plaster", PLASTER)]
CONCRETE = "Reinforced concrete"


def build() -> ModelBuilder:
    builder = ModelBuilder("Factory")
    builder.storey("Basement", -BASEMENT)
    _walls(builder, "basement", -BASEMENT, BASEMENT, [(CONCRETE, WALL)], has_windows=False)
    _floor(builder, -BASEMENT, 0.0)
    for storey in range(STOREYS):
        base = storey * STOREY
        builder.storey(f"Storey {storey + 1}", base)
        height = STOREY + SLAB * (storey == STOREYS - 1)
        _walls(builder, f"storey {storey + 1}", base, height, BRICKWORK, has_windows=True)
        _floor(builder, base, base + STOREY)
    parapet = [(BRICKWORK[0][0], PARAPET_THICKNESS)]
    _walls(builder, "parapet", STOREYS * STOREY + SLAB, PARAPET_HEIGHT, parapet, has_windows=False)
    return builder


def _walls(
    builder: ModelBuilder,
    label: str,
    base: float,
    height: float,
    layers: list[tuple[str, float]],
    has_windows: bool,
) -> None:
    """Anticlockwise, so that the plaster is inside. Every leaf is centred on the same line."""
    out = (WALL - sum(thickness for _, thickness in layers[1:])) / 2
    end = (WALL + layers[0][1]) / 2
    side = (WALL - layers[0][1]) / 2
    lines = {
        "South": ((-end, -out), (LENGTH + end, -out)),
        "North": ((LENGTH + end, WIDTH + out), (-end, WIDTH + out)),
        "East": ((LENGTH + out, -side), (LENGTH + out, WIDTH + side)),
        "West": ((-out, WIDTH + side), (-out, -side)),
    }
    for name, line in lines.items():
        wall = builder.wall(*line, base, height, layers, name=f"{name} wall, {label}", external=True)
        for bay in range(BAYS if has_windows and name in ("South", "North") else 0):
            for start in (PIER / 2, BAY - PIER / 2 - WINDOW_WIDTH):
                builder.opening(wall, end + bay * BAY + start, WINDOW_WIDTH, SILL, WINDOW_HEIGHT)


def _floor(builder: ModelBuilder, base: float, level: float) -> None:
    """Columns up to `level`, the girders on them, and the slab on those."""
    for x in (BAY * axis for axis in range(1, BAYS)):
        builder.column((x, SPAN), base, level - base, COLUMN, COLUMN, CONCRETE, name="Column")
        for start, end in ((-SEAT, SPAN - 0.05), (SPAN + 0.05, WIDTH + SEAT)):
            builder.beam(
                (x, start, level), (x, end, level), GIRDER_WIDTH, GIRDER_DEPTH, CONCRETE, name="Girder"
            )
    builder.slab(
        rectangle(-0.12, 0, LENGTH + 0.12, WIDTH), level + SLAB, [("Hollow-core slab", SLAB)], name="Slab"
    )
