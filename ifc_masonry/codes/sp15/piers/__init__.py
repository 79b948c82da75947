"""Puts a building's piers to the checks of SP 15.13330."""
