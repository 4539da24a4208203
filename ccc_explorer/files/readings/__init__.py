"""From a table to a graph: propose readings, pick the best, build it, and give an account of it."""
