"""Meng et al. (2012): a joint perceptron over characters, decoded with non-local features.

Without those features it is the baseline that Jiang's config prunes into a lattice.
"""
