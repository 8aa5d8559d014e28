"""The channel editor."""
