"""Many runs at once: comparisons over seeds, parameter sweeps, and the papers' experiments."""
