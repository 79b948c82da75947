"""Walls that bend under lateral load. The mechanics is the same in every code."""
