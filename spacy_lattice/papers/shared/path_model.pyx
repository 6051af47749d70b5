"""A linear model over the windows of a path.

A lattice has too many paths to list their features ahead, so a feature gets its weight when the
first update reaches it.
"""
cimport cython
from libc.stdint cimport uint32_t
from libcpp.algorithm cimport sort

from ...native.table cimport find
from .history cimport N_BMES, Pattern, fill_window, window_key

import numpy as np

from ...features.weights import RESERVED_SLOTS

cdef uint32_t BASELINE = 1  # the slot of the earlier stages' score; slot 0 stays 0


@cython.final
cdef class PathModel:
    def __init__(self, templates, resources):
        self.templates = WindowTemplates(templates, resources.lexicon, resources.tags)
        self.table, self.memory = Table(0), np.zeros(RESERVED_SLOTS, np.float32)
        self.values = <float*><size_t>self.memory.ctypes.data
        self.counted = Table(0)
        self.counts = self.counted.buckets

    def load(self, weights):
        keys, values = weights["path_keys"], weights["path_values"]
        if values.shape != (RESERVED_SLOTS + len(keys),) or not np.abs(values).max() < 1e6:
            raise ValueError("its weights for paths do not fit together")
        self.table = Table.of(keys, np.arange(RESERVED_SLOTS, len(values), dtype=np.uint32))
        self.memory = np.array(values, np.float32)
        self.values = <float*><size_t>self.memory.ctypes.data
        if self.templates.reads_counts:
            self.counted = Table.of(weights["counted"], weights["times"].astype(np.uint32))
            self.counts = self.counted.buckets
        return self

    def learn_with(self, Parameters parameters not None, float baseline_weight):
        """Once the parameters have no slot left, new features are passed over."""
        self.index, self.parameters = FeatureIndex(), parameters
        self.values, self.capacity = parameters.values, len(parameters.matrix)
        parameters.matrix[BASELINE] = baseline_weight
        return self

    def weights(self, float min_weight):
        places, values = self.parameters.final_weights(min_weight)
        sparse = places >= RESERVED_SLOTS
        dense = self.parameters.final_rows(RESERVED_SLOTS).ravel()
        return {
            "path_keys": self.index.keys[places[sparse] - RESERVED_SLOTS],
            "path_values": np.concatenate([dense, values[sparse]]),
        }

    cdef int start(self, Rows* rows) except -1 nogil:
        rows.model = <void*>self
        return self.templates.start_rows(&rows.atoms)

    cdef float add_edge(self, const Line* line, const Edge* edge, Rows* rows) except? -1 nogil:
        """Describe the next edge, and return the score of the features that it has alone."""
        cdef size_t size = self.templates.row_size, t
        cdef int number = rows.atoms.size() // size - 1
        cdef float score = 0
        self.templates.add_row(line, edge, &rows.atoms)
        if self.templates.reads_counts:
            self.templates.add_counts(edge, self.counts, &rows.atoms)
        for t in range(self.templates.own.size()):
            score += self.weight(
                window_key(&self.templates.own[t], rows.atoms.data(), size, &number)
            )
        return score

    cdef float weight(self, uint64_t key) noexcept nogil:
        return self.values[find(self.table.buckets, key)]

    cdef float baseline_weight(self) noexcept nogil:
        return self.values[BASELINE]

    cdef int add_path(
        self, const Rows* rows, const vector[int32_t]* path, float sign, Gradient* gradient
    ) except -1 nogil:
        cdef const uint64_t* atoms = rows.atoms.const_data()
        cdef size_t size = self.templates.row_size
        cdef int edges[N_BMES]
        cdef Pattern pattern
        cdef int at
        for at in range(<int>path.size()):
            fill_window(path.const_data(), path.size(), at, edges)
            for pattern in self.templates.own:
                gradient.push_back(Change(window_key(&pattern, atoms, size, edges), sign))
            for pattern in self.templates.wide:
                gradient.push_back(Change(window_key(&pattern, atoms, size, edges), sign))
        return 0

    cdef int update(self, Gradient* gradient, float baseline) except -1 nogil:
        """Step against the gradient. The features that cancel out in it take no slot."""
        cdef size_t i, size = gradient.size()
        cdef uint64_t key
        cdef uint32_t slot
        cdef float total = 0
        self.parameters.update(&BASELINE, 1, 0, baseline)
        sort(gradient.begin(), gradient.end())
        for i in range(size):
            key = gradient[0][i].first
            total += gradient[0][i].second
            if total == 0 or (i + 1 < size and gradient[0][i + 1].first == key):
                continue
            if self.index.n_slots < self.capacity:
                slot = self.index.add(key, 1)
            else:
                slot = find(self.index.table.buckets, key)
            self.parameters.update(&slot, slot != 0, 0, total)
            total = 0
        if self.table is not self.index.table:
            with gil:
                self.table = self.index.table
        return 0


cdef float history_score(const Rows* rows, const int* edges) noexcept nogil:
    """What `edges[0]` scores after the edges before it."""
    return score_linked(rows, edges) + score_behind(rows, edges)


cdef Scorer beam_scorer(const Rows* rows) noexcept nogil:
    return Scorer(score_linked, score_behind, rows)


cdef float score_linked(const void* context, const int* edges) noexcept nogil:
    cdef const Rows* rows = <const Rows*>context
    return score_wide(rows, edges, 0, (<PathModel>rows.model).templates.n_linked)


cdef float score_behind(const void* context, const int* edges) noexcept nogil:
    cdef const Rows* rows = <const Rows*>context
    cdef size_t first = (<PathModel>rows.model).templates.n_linked
    return score_wide(rows, edges, first, (<PathModel>rows.model).templates.wide.size())


cdef inline float score_wide(
    const Rows* rows, const int* edges, size_t first, size_t end
) noexcept nogil:
    cdef const Pattern* patterns = (<PathModel>rows.model).templates.wide.data()
    cdef size_t size = (<PathModel>rows.model).templates.row_size, t
    cdef float score = 0
    for t in range(first, end):
        score += (<PathModel>rows.model).weight(
            window_key(patterns + t, rows.atoms.const_data(), size, edges)
        )
    return score
