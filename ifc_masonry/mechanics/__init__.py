"""Solvers for panels in bending. They know no code."""
