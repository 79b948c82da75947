"""Five-storey models of any size: blocks side by side, or one larger floor plate."""

import math

from sample_models.builder import ModelBuilder, rectangle

STOREYS, HEIGHT, ROOM = 5, 3.0, 4.5
OUTER, INNER = ([("Clay brick M150 on mortar M100", thickness)] for thickness in (0.51, 0.38))
SLAB = [("Reinforced concrete", 0.2)]
_BLOCK_WALLS = 200  # of four rooms by four


def side_by_side(walls: int) -> ModelBuilder:
    blocks = walls // _BLOCK_WALLS
    in_a_row = math.ceil(math.sqrt(blocks))
    return _built([(30.0 * (n % in_a_row), 30.0 * (n // in_a_row)) for n in range(blocks)], 4, 4)


def one_plate(walls: int) -> ModelBuilder:
    """With x by y rooms, a storey has 2 x y + x + y walls."""
    across = round((math.sqrt(1 + 2 * walls / STOREYS) - 1) / 2)
    return _built([(0.0, 0.0)], round((walls / STOREYS - across) / (2 * across + 1)), across)


def _built(corners: list[tuple[float, float]], along: int, across: int) -> ModelBuilder:
    builder = ModelBuilder("Estate")
    for storey in range(STOREYS):
        builder.storey(f"Storey {storey + 1}", HEIGHT * storey)
        for x, y in corners:
            for i in range(along + 1):
                for j in range(across + 1):
                    start = (x + ROOM * i, y + ROOM * j)
                    if i < along:
                        _wall(builder, start, (start[0] + ROOM, start[1]), storey, j in (0, across))
                    if j < across:
                        _wall(builder, start, (start[0], start[1] + ROOM), storey, i in (0, along))
            outline = rectangle(x - 0.13, y - 0.13, x + ROOM * along + 0.13, y + ROOM * across + 0.13)
            builder.slab(outline, HEIGHT * (storey + 1), SLAB)
    return builder


def _wall(
    builder: ModelBuilder, start: tuple[float, float], end: tuple[float, float], storey: int, is_outer: bool
) -> None:
    wall = builder.wall(
        start, end, HEIGHT * storey, HEIGHT - 0.2, OUTER if is_outer else INNER, external=is_outer
    )
    builder.opening(wall, *((1.5, 1.5, 0.9, 1.5) if is_outer else (1.8, 0.9, 0.0, 2.1)))
