"""Many runs: comparisons, sweeps, the papers' experiments, and the search for hard graphs."""
