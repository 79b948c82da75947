"""Material-name rules, masonry defaults and densities."""
