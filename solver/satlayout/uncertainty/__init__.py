"""Uncertain masses and positions, which robust layouts and the tolerance study share. Imports only numpy."""
