"""Ranks a line's n-best list by the boosted weights."""
cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from ...engine.stage cimport Stage, Work
from ...lattice.format cimport RERANKED
from ...lattice.kbest cimport RankedPath
from ...native.table cimport Table, find
from ..shared.nbest_lists cimport fit_scores, sort_paths
from .candidates cimport Candidates, Mark
from .masks cimport MAX_CANDIDATES, list_members

import numpy as np


@cython.final
cdef class BestCandidateStage(Stage):
    cdef Candidates candidates
    cdef Table table
    cdef const float[::1] values
    cdef double baseline

    def __init__(self, weights, Candidates candidates not None):
        keys, values, self.baseline = weights["keys"], weights["values"], weights["baseline"]
        if not (0 <= self.baseline <= 10 and np.abs(values).max(initial=0) < 1e6):
            raise ValueError("its weights are not finite")
        self.level, self.candidates = RERANKED, candidates
        self.reads_marks = candidates.templates.words.reads_marks
        self.table = Table.of(keys, np.arange(1, len(values) + 1, dtype=np.uint32))
        self.values = np.append(0, values).astype(np.float32)

    cdef int run(self, Work* work) except -1 nogil:
        cdef vector[RankedPath] paths
        cdef vector[Mark] marks
        cdef int members[MAX_CANDIDATES]
        cdef uint32_t slot
        cdef size_t i, k
        self.candidates.find(work, &paths, &marks)
        for i in range(paths.size()):
            paths[i].score *= self.baseline
        for i in range(marks.size()):
            slot = find(self.table.buckets, marks[i].key)
            for k in range(<size_t>list_members(&marks[i].mask, members) if slot else 0):
                paths[members[k]].score += self.values[slot]
        sort_paths(&paths)
        # The exponential loss makes a margin half the log odds.
        return fit_scores(&work.graph, &paths, 2)
