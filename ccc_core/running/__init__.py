"""The registry of algorithms, their settings, one run, and users' own functions."""
