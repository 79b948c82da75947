"""The shapes and colours that all pictures share."""
