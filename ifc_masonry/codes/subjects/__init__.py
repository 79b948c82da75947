"""The plain records that describe what is checked, in terms that every code shares."""
