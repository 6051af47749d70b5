"""Taggers: the methods that propose tags for the words of a lattice."""
