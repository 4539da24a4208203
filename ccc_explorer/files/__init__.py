"""Files in: a format becomes tables, and a table becomes a graph. Also saved results and workspaces."""
