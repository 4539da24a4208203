"""Our own searches: annealing, the polish, the exact solver and the bound."""
