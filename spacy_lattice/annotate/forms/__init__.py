"""Lemmas, readings and norms: their dictionary, and the model that chooses among its entries."""
