"""Slips generated from a formula: its one-place variations, and the repairs that undo them."""
