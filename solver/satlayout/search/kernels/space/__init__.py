"""Kernels for layers at any angle. They take their arrays by reference, which keeps calls and compiling short."""
