"""Prices fitted to a graph."""
