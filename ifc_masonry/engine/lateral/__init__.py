"""Walls under lateral load. The mechanics is the same in every code; `codes` supplies what is not."""
