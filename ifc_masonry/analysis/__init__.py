"""Turns a structure and its loads into forces."""
