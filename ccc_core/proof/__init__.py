"""Lower bounds: star packing for any size, and the linear program for small graphs."""
