"""The papers' algorithms, one file for each family, and what they share."""
