"""Extend a problem with all that a student may use in working it open."""
