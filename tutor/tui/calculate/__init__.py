"""The Calculate part of the home screen, and the calculators."""
