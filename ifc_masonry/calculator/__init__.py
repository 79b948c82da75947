"""Members typed in by hand: a case file in, check records out."""
