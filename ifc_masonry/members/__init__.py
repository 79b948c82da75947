"""Building to structure: leaves, piers, columns, lintels, and what bears on what."""
