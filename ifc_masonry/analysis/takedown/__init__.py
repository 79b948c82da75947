"""The take-down, which carries gravity load to the ground by tributary areas."""
