"""Questions about a graph or a result."""
