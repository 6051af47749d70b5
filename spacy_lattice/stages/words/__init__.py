"""The first stage: a CRF over characters proposes the words of the lattice."""
