"""The user's own model of the structure: its mass, its faces as layers, and its material as obstacles."""
