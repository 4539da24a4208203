"""One file per lesson. Every number in a lesson is computed from its example."""
