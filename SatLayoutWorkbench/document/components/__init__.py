"""The objects that are laid out: marking them, their settings, their poses and where they wait."""
