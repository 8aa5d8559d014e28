"""Read the lines of a sheet: its openings, statements and expressions."""
