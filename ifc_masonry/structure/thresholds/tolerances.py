"""How exactly a model is taken to be drawn."""

SAME_FACE_M = 0.002  # Faces that are closer coincide: solids that overlap by less only touch.
SAME_PLACE_M = 0.01  # Levels or places that differ by less are the same one.
LEAST_SIZE_M = 0.01  # A size is taken as at least this, so that a sliver can be divided by.
SLACK_M = 0.02  # What comes this near a face or a level is taken to reach it.
TOUCHING_M = 0.06  # A narrower gap between two elements is a slip of modelling, not a gap.
LINING_M = 0.22  # A floor that stops this short of a wall stops at a lining, and still bears.
