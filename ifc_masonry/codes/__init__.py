"""The design codes. Each takes a subject with its forces, and gives checks."""
