"""A run of the solver, from the click to its result."""
