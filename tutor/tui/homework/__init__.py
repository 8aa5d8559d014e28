"""The Homework part of the home screen, and the sheets of working."""
