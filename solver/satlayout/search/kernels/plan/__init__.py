"""Kernels for layers that are all level: every body is a footprint between two heights."""
