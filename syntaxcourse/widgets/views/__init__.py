"""For each algorithm, the film that the stepper shows and the game that the player runs."""
