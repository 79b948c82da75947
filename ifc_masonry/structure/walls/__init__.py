"""Measures walls, and cuts them into leaves, lifts, strips and piers."""
