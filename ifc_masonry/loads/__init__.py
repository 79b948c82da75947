"""The gravity take-down and the load combinations."""
