"""The configs that `init` and `design` write."""
