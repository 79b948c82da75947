"""Finds what stands round a wall: open air, soil, a facing, and the walls that brace it."""
