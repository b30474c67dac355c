"""From an object to its solids, envelope and mass."""
