"""Lattice generators: the methods that propose words."""
