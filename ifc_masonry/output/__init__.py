"""Property sets, tables and the terminal summary."""
