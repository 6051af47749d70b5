"""Jiang, Mi and Liu (2008): a perceptron reranks a word lattice, with non-local features."""
