"""Solutions: the quantities of a calculation or of a problem, as a student may work them."""
