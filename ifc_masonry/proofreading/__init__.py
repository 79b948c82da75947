"""Reads a config against its model, for slips: figures that cannot be right, and rules that do nothing."""
