"""The second stage: a classifier proposes tags for each word of the lattice."""
