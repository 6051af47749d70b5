"""Scores a lattice's edges and the pairs of edges that meet, and finds its best path exactly."""
cimport cython
from libc.stdint cimport int32_t, uint32_t

from ..engine.stage cimport Stage, Work, room
from ..features.paths cimport Cursor, Group, PathTemplates
from ..lattice.graph cimport Edge
from ..lattice.packing cimport RERANKED
from ..lattice.search cimport mark_best
from ..native.frozen cimport FrozenTable, look_up_all
from ..native.table cimport Table
from .first_pass cimport N_FIRST_PASS, first_pass_score

import numpy as np

from ..learners.weights import scalar_table


@cython.final
cdef class BestPathStage(Stage):
    cdef PathTemplates templates
    cdef FrozenTable table
    cdef Table counts
    cdef float scale
    cdef float first_pass[N_FIRST_PASS]

    def __init__(self, weights, inventory, float temperature):
        self.level, self.sets_links = RERANKED, True
        self.templates = PathTemplates(weights["templates"], inventory.lexicon, inventory.tags)
        self.reads_marks = self.templates.words.reads_marks
        self.table, self.scale = scalar_table(weights), weights["scale"] / temperature
        self.counts = Table.of(weights["counted"], weights["times"].astype(np.uint32))
        self.first_pass = weights["dense"][:N_FIRST_PASS, 0] / temperature

    cdef int run(self, Work* work) except -1 nogil:
        cdef Cursor cursor
        cdef Edge* edge
        cdef size_t i
        self.templates.start(work, &cursor)
        for i in range(work.graph.edges.size()):
            edge = &work.graph.edges[i]
            edge.score = first_pass_score(edge, self.first_pass) * work.graph.reached[i + 1]
        while cursor.edge < <int>work.graph.edges.size():
            self.templates.write_keys(work, self.counts, &cursor)
            self.add_weights(work, &cursor)
        return mark_best(&work.graph)

    cdef int add_weights(self, Work* work, const Cursor* cursor) except -1 nogil:
        cdef const Group* groups = <const Group*>work.numbers.data()
        # Running sums, so that no loop's length depends on a group's.
        cdef uint32_t* sums = room(work.slots, cursor.n_keys + 1)
        cdef uint32_t total = 0
        cdef char* edge_scores = <char*>&work.graph.edges.data().score
        cdef float* links = work.graph.links.data()
        cdef float* score
        cdef int n_keys = cursor.n_keys, i, owner
        cdef float scale = self.scale
        look_up_all(self.table.cells, work.keys.data(), n_keys, sums + 1)
        sums[0] = 0
        for i in range(1, n_keys + 1):
            total += sums[i]
            sums[i] = total
        for i in range(cursor.n_groups):
            owner = groups[i].owner
            score = links + ~owner if owner < 0 else <float*>(edge_scores + owner * sizeof(Edge))
            score[0] += <int32_t>(sums[groups[i].size] - sums[0]) * scale
            sums += groups[i].size
        return 0
