"""The characteristic loads that a config puts on a structure."""
