"""Linear programs and lower bounds."""
