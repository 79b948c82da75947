"""Facing leaves. "SP 327" is SP 327.1325800.2017 as Amendment 2 words it."""
