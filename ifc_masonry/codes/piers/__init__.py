"""The checks of a pier in a building that every code family shares."""
