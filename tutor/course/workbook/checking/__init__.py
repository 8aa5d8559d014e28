"""Check one line of working against a part's solution."""
