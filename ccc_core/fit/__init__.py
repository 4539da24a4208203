"""Prices fitted to a graph, and the levels of a result."""
