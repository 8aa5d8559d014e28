"""Make a lesson from any calculation."""
