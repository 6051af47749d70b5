"""Scores every label at each position of a line."""
cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from ..engine.stage cimport room
from ..features.characters cimport Use, key_of
from ..native.simd cimport add_four, prefetch
from ..native.table cimport Buckets, expect, find

import numpy as np

from ..learners.weights import expand


@cython.final
cdef class CharacterScorer:
    """`width` is the number of labels, rounded up to a multiple of four."""

    def __init__(self, weights, int width):
        self.templates = CharacterTemplates(weights["templates"])
        self.table, self.matrix = expand(weights, width, np.int16)
        self.scale, self.dense = weights["scale"], weights["dense"]

    cdef int score(self, Work* work, int first, int count, int16_t* sums) except -1 nogil:
        """Write a row of sums, in steps of `scale`, for each of `count` positions."""
        cdef size_t n_keys = self.templates.n_keys(count), width = self.matrix.shape[1], i, column
        cdef uint64_t* keys = room(work.keys, n_keys)
        cdef uint32_t* slots = room(work.slots, n_keys)
        cdef const int16_t* matrix = &self.matrix[0, 0]
        cdef const int16_t* weights
        cdef const uint32_t* rows
        cdef Buckets buckets = self.table.buckets
        cdef Use use
        self.templates.write_keys(&work.line, first, count, keys)
        for i in range(n_keys):
            expect(buckets, keys[i])
        for i in range(n_keys):
            slots[i] = find(buckets, keys[i])
            prefetch(matrix + slots[i] * width)
        memset(sums, 0, count * width * sizeof(int16_t))
        for use in self.templates.uses:
            rows = slots + key_of(use, count)
            for column in range(width // 4):
                weights = matrix + use.slot * width + 4 * column
                for i in range(<size_t>count):
                    add_four(sums + i * width + 4 * column, weights + rows[i] * width)
        return 0
