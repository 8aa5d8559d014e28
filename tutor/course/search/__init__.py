"""One ranked search over the calculations, the problems, the notes and the program's actions."""
