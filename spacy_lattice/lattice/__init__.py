"""The word lattice: its graph, its searches, its stored form and its public view."""
