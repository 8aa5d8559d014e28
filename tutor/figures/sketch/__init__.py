"""Sketches of a situation: solid ground, filled water, structures and dimensions."""
