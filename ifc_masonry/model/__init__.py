"""Frozen records that pass between the stages. Units: m, kN, MPa; area loads in kPa."""
