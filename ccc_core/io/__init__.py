"""Files in and out. Each format becomes an edge table and a node table; one builder makes the graph."""
