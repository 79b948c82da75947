"""The calculator's cases that every code family shares."""
