"""The checks of each homework. Looking in here spoils the exercises."""
