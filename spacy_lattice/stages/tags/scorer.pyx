"""Sums the weights of a word's features for every tag.

The time goes to fetching them, so each feature's weights take the smallest of three forms. A pair
is two bytes, a label and its weight:

- up to two pairs, in the hash table's own value;
- a list of up to LIST_SIZE pairs;
- a row of a dense matrix.
"""
cimport cython
from libc.stdint cimport int8_t
from libc.string cimport memcpy, memset

from ...engine.stage cimport scratch
from ...features.words cimport BATCH
from ...native.frozen cimport look_up_all
from ...native.scores cimport AHEAD, column_of, sum_rows
from ...native.simd cimport prefetch

from ...native.memory import Tables, aligned_zeros, zeros

cdef enum:
    CACHE_LINE = 64
    LANES = 16
    LIST_SIZE = 8
    BIAS = 128  # added for each template, so that bytes are unsigned and every tag scores over 0
    # Values from 1 are rows. Pairs lie above the lists, as no stored weight is 0.
    FIRST_LIST = 1 << 23
    FIRST_PAIRS = 1 << 24


@cython.final
cdef class TagScorer:
    def __init__(self, weights, size_t n_templates):
        self.width, self.n_templates = round_up(weights["width"], LANES), n_templates
        if isinstance(weights, Tables):
            self.table, self.matrix = FrozenTable.restore(weights["table"]), weights["matrix"]
            self.lists, self.biases = weights["lists"], weights["biases"]
        else:
            self.lay_out_weights(weights)

    @property
    def tables(self):
        table = self.table.state
        return dict(table=table, matrix=self.matrix, lists=self.lists, biases=self.biases)

    def lay_out_weights(self, weights):
        import numpy as np

        from ...features.weights import check

        n_labels, counts, steps = weights["width"], weights["counts"], weights["values"]
        check(weights, n_labels)
        labels = weights["places"].astype(np.uint16)
        if (weights["sizes"] != 1).any() or not (counts.all() and steps.all()):
            raise ValueError("its weights are not a tagger's")
        if len(counts) >= FIRST_LIST:
            raise ValueError("it has too many features")
        stride = self.width if self.width <= CACHE_LINE // 2 else round_up(n_labels, CACHE_LINE)
        bias = BIAS * (np.arange(stride) < n_labels)
        self.biases = np.outer(np.arange(self.n_templates, -1, -1), bias).astype(np.int16)

        ends = np.cumsum(counts, dtype=np.int64)
        dense = counts > (LIST_SIZE if stride > CACHE_LINE else 2)
        dense[np.searchsorted(ends, np.flatnonzero(labels > 0xFF), side="right")] = True
        matrix = aligned_zeros(np.count_nonzero(dense) + 1, stride, np.uint8)
        lists = aligned_zeros(np.count_nonzero((counts > 2) & ~dense) + 1, LIST_SIZE, np.uint16)
        values = lay_out(
            counts.astype(np.uint16), labels, steps.view(np.uint8), dense.view(np.uint8), matrix,
            lists, self.width,
        )
        columns = [column_of(label, self.width) for label in range(n_labels)]
        matrix ^= (BIAS * np.bincount(columns, minlength=stride)).astype(np.uint8)
        self.table, self.matrix, self.lists = FrozenTable(weights["keys"], values), matrix, lists

    def sums(self, const uint64_t[:, ::1] keys not None):
        """What `score` gives, less the bias."""
        import numpy as np

        cdef Work work
        cdef int16_t tops[BATCH]
        cdef size_t n_words = keys.shape[1]
        if <size_t>keys.shape[0] != self.n_templates or not 0 < n_words <= BATCH:
            raise ValueError("there must be a row of keys for each template")
        cdef char* sums = <char*>self.score(&work, &keys[0, 0], n_words, tops)
        rows = np.frombuffer(sums[:2 * n_words * self.width], np.int16).reshape(n_words, -1)
        bias = BIAS * self.n_templates
        return rows - bias, [tops[word] - <int>bias for word in range(n_words)]

    cdef int16_t* score(
        self, Work* work, const uint64_t* keys, size_t n_words, int16_t* tops
    ) except NULL nogil:
        """A row of `width` scores for each word, and its highest, from a row of keys for each
        template."""
        cdef size_t n_templates = self.n_templates, n_keys = n_words * n_templates
        cdef size_t width = self.width, stride = self.matrix.shape[1]
        cdef uint32_t* values = scratch(work.slots, 2 * n_keys + AHEAD + 1)
        cdef uint32_t* rows = values + n_keys
        # Above the value in each of these is where its word's sums begin.
        cdef uint64_t* pairs = scratch(work.hashes, 2 * n_keys + 2)
        cdef uint64_t* lists = pairs + n_keys + 1
        cdef int16_t* sums = scratch(work.sums, BATCH * width)
        cdef const uint8_t* matrix = &self.matrix[0, 0]
        cdef const uint16_t* listed = &self.lists[0, 0]
        cdef size_t first_row[BATCH + 1]
        cdef size_t n_rows = 0, n_pairs = 0, n_lists = 0, word, i
        cdef uint32_t value
        look_up_all(self.table.cells, keys, n_keys, values)
        for word in range(n_words):
            first_row[word] = n_rows
            # All three are always written and sometimes advanced: a branch would be a coin toss.
            for i in range(n_templates):
                rows[n_rows] = value = values[i * n_words + word]
                pairs[n_pairs] = lists[n_lists] = value | <uint64_t>(word * width) << 32
                n_rows += <uint32_t>(value - 1) < FIRST_LIST - 1
                n_lists += <uint32_t>(value - FIRST_LIST) < FIRST_PAIRS - FIRST_LIST
                n_pairs += value >= FIRST_PAIRS
            memcpy(sums + word * width, &self.biases[n_rows - first_row[word], 0], 2 * width)
        first_row[n_words] = n_rows
        memset(rows + n_rows, 0, AHEAD * sizeof(uint32_t))
        for i in range(n_lists):
            prefetch(listed + (<uint32_t>lists[i] - FIRST_LIST) * LIST_SIZE)
        for i in range(n_pairs):
            add_pair(sums + (pairs[i] >> 32), pairs[i])
            add_pair(sums + (pairs[i] >> 32), pairs[i] >> 16)
        for i in range(n_lists):
            value = <uint32_t>lists[i] - FIRST_LIST
            add_list(sums + (lists[i] >> 32), listed + value * LIST_SIZE)
        for word in range(n_words):
            n_rows = first_row[word + 1] - first_row[word]
            tops[word] = sum_rows(
                matrix, stride, rows + first_row[word], n_rows, sums + word * width, width
            )
        return sums


cdef inline void add_pair(int16_t* sums, uint16_t pair) noexcept nogil:
    sums[<uint8_t>pair] += <int8_t>(pair >> 8)


cdef inline void add_list(int16_t* sums, const uint16_t* pairs) noexcept nogil:
    cdef int i
    for i in range(LIST_SIZE):
        add_pair(sums, pairs[i])


cdef size_t round_up(size_t size, size_t unit) noexcept:
    return (size + unit - 1) // unit * unit


cdef lay_out(
    const uint16_t[::1] counts, const uint16_t[::1] labels, const uint8_t[::1] steps,
    const uint8_t[::1] dense, uint8_t[:, ::1] matrix, uint16_t[:, ::1] lists, size_t width,
):
    """Fill the matrix and the lists, and return each feature's value."""
    cdef uint32_t[::1] values = zeros(counts.shape[0], "I")
    cdef Py_ssize_t feature, at = 0, n_rows = 0, n_lists = 0
    cdef int count, i
    for feature in range(counts.shape[0]):
        count = counts[feature]
        if dense[feature]:
            values[feature] = n_rows = n_rows + 1
            for i in range(count):
                matrix[n_rows, column_of(labels[at + i], width)] = steps[at + i]
        elif count > 2:
            values[feature] = FIRST_LIST + n_lists
            for i in range(LIST_SIZE):  # blanks with one label would wait for each other
                lists[n_lists, i] = steps[at + i] << 8 | labels[at + i] if i < count else i
            n_lists += 1
        else:
            for i in range(count):
                values[feature] |= <uint32_t>(steps[at + i] << 8 | labels[at + i]) << 16 * (1 - i)
        at += count
    return values
