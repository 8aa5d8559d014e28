"""Read what a student types as an answer."""
