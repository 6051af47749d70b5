"""Rerankers: the methods that pick the best path of a lattice."""
