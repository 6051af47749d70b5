"""Scores a lattice's edges and the pairs of edges that meet, and finds its best path exactly."""
cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t

from ..engine.stage cimport Stage, Work, room
from ..features.paths cimport Cursor, Group, PathTemplates
from ..lattice.graph cimport Edge
from ..lattice.packing cimport RERANKED
from ..lattice.search cimport mark_best
from ..native.table cimport Buckets, Table, expect, find
from .first_pass cimport N_FIRST_PASS, first_pass_score

import numpy as np

from ..learners.weights import scalar_table


@cython.final
cdef class BestPathStage(Stage):
    cdef PathTemplates templates
    cdef Table table, counts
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
        cdef Buckets buckets = self.table.buckets
        cdef const uint64_t* keys = work.keys.data()
        cdef const Group* groups = <const Group*>work.numbers.data()
        # Running sums, so that no loop's length depends on a group's.
        cdef uint32_t* sums = room(work.slots, cursor.n_keys + 1)
        cdef uint32_t total = 0
        cdef char* edge_scores = <char*>&work.graph.edges.data().score
        cdef float* links = work.graph.links.data()
        cdef float* score
        cdef int i, owner
        for i in range(cursor.n_keys):
            expect(buckets, keys[i])
        sums[0] = 0
        for i in range(cursor.n_keys):
            total += find(buckets, keys[i])
            sums[i + 1] = total
        for i in range(cursor.n_groups):
            owner = groups[i].owner
            score = links + ~owner if owner < 0 else <float*>(edge_scores + owner * sizeof(Edge))
            score[0] += <int32_t>(sums[groups[i].size] - sums[0]) * self.scale
            sums += groups[i].size
        return 0
