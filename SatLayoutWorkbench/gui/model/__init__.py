"""The user's own model of the structure."""
