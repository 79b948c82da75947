"""A sixteen-storey concrete frame with thin brick infill. Wind fails the corner panels near the top."""

from sample_models.builder import ModelBuilder, rectangle

BAY, BAYS = 4.2, 3  # each way
STOREY, STOREYS, SLAB, COLUMN = 3.0, 16, 0.2, 0.5
INFILL = [("Clay brick M100 on mortar M50", 0.12)]
CONCRETE = "Reinforced concrete"


def build() -> ModelBuilder:
    builder = ModelBuilder("Tower")
    side, height, edge = BAY * BAYS, STOREY - SLAB, COLUMN / 2
    outline = rectangle(-edge, -edge, side + edge, side + edge)
    for storey in range(STOREYS):
        base = storey * STOREY
        builder.storey(f"Storey {storey + 1}", base)
        if not storey:
            builder.slab(outline, 0.0, [(CONCRETE, 0.6)], name="Raft", predefined_type="BASESLAB")
        for x in range(BAYS + 1):
            for y in range(BAYS + 1):
                builder.column((x * BAY, y * BAY), base, height, COLUMN, COLUMN, CONCRETE, name="Column")
        for bay in range(BAYS):
            start, end = bay * BAY + edge, (bay + 1) * BAY - edge
            place = "corner" if bay in (0, BAYS - 1) else "middle"
            for offset in (0.0, side):
                builder.wall((start, offset), (end, offset), base, height, INFILL, name=f"Infill, {place}")
                builder.wall((offset, start), (offset, end), base, height, INFILL, name=f"Infill, {place}")
        builder.slab(outline, base + STOREY, [(CONCRETE, SLAB)], name="Slab")
    return builder
