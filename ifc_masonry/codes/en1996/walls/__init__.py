"""Walls, piers and columns under vertical load to EN 1996."""
