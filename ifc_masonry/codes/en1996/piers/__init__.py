"""Puts a building's piers to the checks of EN 1996."""
