"""The third stage: a CRF over the lattice picks its best path."""
