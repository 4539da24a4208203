"""The lessons: a module for each algorithm or subject."""
