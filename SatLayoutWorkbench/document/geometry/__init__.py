"""Envelopes and mass distributions of real shapes. Nothing here knows about documents."""
