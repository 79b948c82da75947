"""Reads what a model leaves unsaid: spans, supports, roles, restraint and the ground."""
