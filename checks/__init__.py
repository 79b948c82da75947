"""Rule sets: the tables, factors and limits of each code."""
