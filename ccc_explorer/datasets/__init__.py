"""Where graphs come from, other than files: generators, samples, and the steps of preparation."""
