"""Layouts, and what the viewer is sent. Python computes positions and facts; the viewer only draws."""
