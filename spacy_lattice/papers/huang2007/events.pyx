"""Lists what a counting model sees in the gold words of a corpus."""
from ...lattice.tags cimport allows

import numpy as np


cdef class Events(Stage):
    """An event is a key. One with an owner, another key, counts only while the owner is rare."""

    def __init__(self, TagSet tags not None):
        self.tags = tags

    cdef int add(self, uint64_t key, uint64_t owner) except -1 nogil:
        self.keys.push_back(key)
        self.owners.push_back(owner)
        return 0

    cdef int label_of(self, unsigned int tag_filter) noexcept nogil:
        """The commonest label that a gold word allows, or -1 if the word lacks its tag."""
        cdef int label, n_labels = self.tags.hashes.size()
        for label in range(n_labels if tag_filter or n_labels == 1 else 0):
            if allows(tag_filter, self.tags.hashes[label]):
                return label
        return -1

    def __len__(self):
        return self.keys.size()

    def arrays(self):
        """The keys, and their owners or 0."""
        return (
            np.frombuffer((<char*>self.keys.data())[:8 * self.keys.size()], np.uint64),
            np.frombuffer((<char*>self.owners.data())[:8 * self.owners.size()], np.uint64),
        )
