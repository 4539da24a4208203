"""Exercises that are made from a seed."""
