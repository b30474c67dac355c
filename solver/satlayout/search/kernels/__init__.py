"""The compiled part of the search. Kernels allocate nothing, release the GIL, and work in the units of `scaling`."""
