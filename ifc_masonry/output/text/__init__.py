"""Text that several outputs share: safe names, short phrases and typeset formulas."""
