"""Searches over a dictionary: the gate, the lattice, analysis and generation."""
