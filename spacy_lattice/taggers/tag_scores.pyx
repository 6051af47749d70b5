"""Sums the weights of a word's features for every tag.

Most features have weights for only one or two tags. Those lie in the hash table's own value, as
bytes: label, weight, label, weight. The other features' values are rows of a dense matrix.
"""
cimport cython
from libc.stdint cimport int8_t, uint32_t

from ..engine.stage cimport room
from ..features.words cimport BATCH
from ..native.frozen cimport look_up_all
from ..native.scores cimport sum_rows
from ..native.simd cimport prefetch

import numpy as np

from ..learners.weights import locate
from ..native.memory import aligned_zeros

cdef enum:
    CACHE_LINE = 64
    BIAS = 128  # added for each template, so that bytes are unsigned and every tag scores over 0
    FIRST_PAIRS = 1 << 24  # rows lie below this; pairs do not, as no stored weight is 0


@cython.final
cdef class TagScorer:
    def __init__(self, weights, size_t n_templates):
        n_labels, counts, steps = weights["width"], weights["counts"], weights["values"]
        labels = locate(weights, n_labels)[2]
        if (weights["sizes"] != 1).any() or not (counts.all() and steps.all()):
            raise ValueError("its weights are not a tagger's")
        self.width = (n_labels + CACHE_LINE - 1) // CACHE_LINE * CACHE_LINE
        self.n_templates = n_templates
        bias = BIAS * (np.arange(self.width) < n_labels)
        self.biases = np.outer(np.arange(n_templates, -1, -1), bias).astype(np.int16)

        pairs = steps.view(np.uint8).astype(np.uint32) << 8 | labels
        last = np.cumsum(counts, dtype=np.int64) - 1
        dense = (counts > 2) | (np.maximum(labels[last], labels[last - (counts > 1)]) > 0xFF)
        rows = np.cumsum(dense, dtype=np.uint32)
        if dense.sum() >= FIRST_PAIRS:
            raise ValueError("it has too many features")
        values = np.where(dense, rows, pairs[last] << 16 | pairs[last - 1] * (counts > 1))
        self.table = FrozenTable(weights["keys"], values)

        matrix = aligned_zeros(int(dense.sum()) + 1, self.width, np.uint8)  # row 0 is never read
        matrix[np.repeat(rows * dense, counts), labels] = steps.view(np.uint8)
        matrix ^= bias.astype(np.uint8)
        self.matrix = matrix

    cdef int16_t* score(self, Work* work, const uint64_t* keys, size_t n_words) except NULL nogil:
        """A row of `width` scores for each word, from a row of keys for each template."""
        cdef size_t n_templates = self.n_templates, n_keys = n_words * n_templates
        cdef size_t width = self.width
        cdef uint32_t* values = room(work.slots, 2 * n_keys + 1)
        cdef uint32_t* rows = values + n_keys
        cdef uint64_t* pairs = room(work.hashes, n_keys + 1)  # above each, where its sums begin
        cdef int16_t* sums = room(work.sums, BATCH * width)
        cdef const uint8_t* matrix = &self.matrix[0, 0]
        cdef size_t first_row[BATCH + 1]
        cdef size_t n_rows = 0, n_pairs = 0, word, i, column
        cdef uint64_t value, row, pair
        look_up_all(self.table.cells, keys, n_keys, values)
        for word in range(n_words):
            first_row[word] = n_rows
            # Both lists are always written and sometimes advanced: a branch would be a coin toss.
            for i in range(n_templates):
                value = values[i * n_words + word]
                row = value if value < FIRST_PAIRS else 0
                rows[n_rows], pairs[n_pairs] = row, value | word * width << 32
                n_rows += row != 0
                n_pairs += row < value
                prefetch(matrix + row * width)
        first_row[n_words] = n_rows
        for column in range(1, width // CACHE_LINE):
            for i in range(n_rows):
                prefetch(matrix + column * CACHE_LINE + rows[i] * width)
        for word in range(n_words):
            n_rows = first_row[word + 1] - first_row[word]
            sum_rows(
                matrix, width, rows + first_row[word], n_rows, &self.biases[n_rows, 0],
                sums + word * width,
            )
        for i in range(n_pairs):
            pair = pairs[i]
            sums[(pair >> 32) + <uint8_t>pair] += <int8_t>(pair >> 8)
            sums[(pair >> 32) + <uint8_t>(pair >> 16)] += <int8_t>(pair >> 24)
        return sums
