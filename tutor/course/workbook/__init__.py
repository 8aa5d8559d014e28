"""Sheets of a student's own working, marked line by line."""
