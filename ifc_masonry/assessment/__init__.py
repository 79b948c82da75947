"""Which checks a member needs, and the verdict that follows."""
