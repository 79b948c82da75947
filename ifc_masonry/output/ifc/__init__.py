"""Writes the verdicts back into the model."""
