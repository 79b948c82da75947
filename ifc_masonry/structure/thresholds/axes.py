"""How the line of a wall is found in its plan: straight, curved, or turning corners."""

DEEPEST_PILASTER_M = 0.9  # What projects further from a wall is another leg of it.
MOST_LEGS = 200  # A plan that needs more legs is no wall that can be traced.
STRAIGHT_IN_THICKNESSES = 1.15  # A plan no wider than this is that of a straight wall.
LAYERED_FACE_SHARE = 0.15  # The layers give the direction if this much of the face lies along them.
ASKEW_FROM_COSINE = 0.02  # A face that turns less from the wall's line is parallel to it.
ASKEW_TO_COSINE = 0.6  # A face that turns more is a jamb, an end or the side of a pilaster.
KINKED_FACE_SHARE = 0.25  # A wall with more of its face askew has a kink.
FEWEST_ARC_EDGES = 8  # A plan with fewer edges is a polygon, not an arc.
SHARPEST_CHORD_SINE = 0.55  # An outline that turns more has a corner there, not the next chord of an arc.
ARC_IN_THICKNESSES = 1.2  # The corners of an arc lie in a ring no wider than this.
TRACED_SHARE = 0.01  # Tracing stops once no more than this of the plan is left.
UNTRACED_SHARE = 0.05  # Legs that leave more of the plan over do not describe the wall.
THICKEST_LEG_M = 2.5  # Anything thicker is a mass, not a leg of a wall.
