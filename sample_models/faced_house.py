"""An L-shaped house of two storeys, with a clay facing on insulated walls of silicate brick."""

import math

from sample_models.builder import ModelBuilder
from sample_models.shapes import XY

STOREY, SLAB = 3.0, 0.2
WALL = [
    ("Clay brick M150 on mortar M75", 0.12),
    ("Air gap", 0.03),
    ("Mineral wool", 0.12),
    ("Silicate brick M150 on mortar M75", 0.38),
]
PLAN: list[XY] = [(0, 0), (12, 0), (12, 6), (6, 6), (6, 11), (0, 11)]  # the walls' middles, anticlockwise


def build() -> ModelBuilder:
    builder = ModelBuilder("Faced house")
    for storey, name in enumerate(("Ground floor", "Upper floor")):
        base = storey * STOREY
        builder.storey(name, base)
        for number, (start, end) in enumerate(zip(PLAN, [*PLAN[1:], PLAN[0]], strict=True), 1):
            wall = builder.wall(start, end, base, STOREY - SLAB, WALL, name=f"Wall {number}", external=True)
            length = math.dist(start, end)
            count = int(length // 3.5)
            for window in range(count):
                builder.opening(wall, length * (window + 1) / (count + 1) - 0.6, 1.2, 0.9, 1.4, fill="window")
        builder.slab(PLAN, base + STOREY, [("Reinforced concrete", SLAB)], name="Slab")
    return builder
