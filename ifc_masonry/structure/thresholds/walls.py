"""How a wall's shape is read as leaves, lifts, piers and openings."""

STRIP_WIDTH_M = 0.2  # Loads are followed down a wall in strips about this wide.
THINNEST_BEARING_LEAF_M = 0.14  # A thinner leaf is half a brick: a partition or a facing.
NARROWEST_PIER_M = 0.119  # Under half a brick it is a mullion, and the lintel spans past it.
JAMB_SHORTFALL_M = 0.3  # Masonry that ends further below an opening's head is not its jamb.
LONGEST_LINTEL_M = 7.5  # A wider gap is not an opening that a lintel spans.
