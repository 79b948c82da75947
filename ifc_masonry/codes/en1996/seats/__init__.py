"""The seats and anchors of beams to EN 1996."""
