"""Scores a lattice's edges and the pairs of edges that meet, and finds its best path exactly."""
cimport cython
from libc.stdint cimport int32_t, uint32_t

from ...engine.stage cimport Stage, Work, scratch
from ...features.paths cimport Batch, PathTemplates
from ...lattice.format cimport RERANKED
from ...lattice.graph cimport Edge
from ...lattice.viterbi cimport mark_best
from ...native.frozen cimport FrozenTable, look_up_all
from ...native.table cimport Table
from .first_pass cimport CONNECTION_COST, N_FIRST_PASS, WORD_COST, first_pass_score

from ...native.memory import Tables


@cython.final
cdef class BestPathStage(Stage):
    cdef PathTemplates templates
    cdef FrozenTable table
    cdef readonly Table counts  # of the corpus's words, which keywords need too
    cdef float scale
    cdef float first_pass[N_FIRST_PASS]
    cdef float word_cost, connection_cost
    cdef readonly object tables

    def __init__(self, weights, resources, float temperature):
        self.level, self.scores_transitions, self.takes_batches = RERANKED, True, True
        self.templates = PathTemplates(weights["templates"], resources.lexicon, resources.tags)
        self.reads_marks = self.templates.words.reads_marks
        if not isinstance(weights, Tables):
            from ...features.weights import scalar_table

            weights = Tables(
                table=scalar_table(weights).state, dense=weights["dense"][:, 0].astype("f4"),
                counts=Table.of(weights["counted"], weights["times"].astype("u4")).state,
                scale=weights["scale"], templates=weights["templates"],
            )
        self.table, self.counts = FrozenTable.restore(weights["table"]), Table(0, weights["counts"])
        self.tables, self.scale = weights, weights["scale"] / temperature
        cdef const float[::1] dense = weights["dense"]
        for i in range(<int>N_FIRST_PASS):
            self.first_pass[i] = dense[i] / temperature
        self.word_cost = dense[<int>WORD_COST] / temperature
        self.connection_cost = dense[<int>CONNECTION_COST] / temperature

    cdef int run(self, Work* work) except -1 nogil:
        cdef Batch batch
        cdef Edge* edge
        cdef size_t i
        self.templates.start(work, &batch)
        for i in range(work.graph.edges.size()):
            edge = &work.graph.edges[i]
            edge.score = first_pass_score(edge, self.first_pass) * work.graph.reached[i + 1]
        while batch.next_edge < <int>work.graph.edges.size():
            self.templates.write_keys(work, self.counts, &batch)
            self.add_weights(work, &batch)
            if self.templates.costs is not None:
                self.add_costs(work, &batch)
        return mark_best(&work.graph)

    cdef int add_weights(self, Work* work, const Batch* batch) except -1 nogil:
        cdef size_t n_singles = self.templates.words.singles.size()
        cdef size_t n_halves = self.templates.words.lefts.size()
        cdef size_t n_keys = n_singles * batch.n_edges + n_halves * batch.n_pairs
        cdef uint32_t* steps = scratch(work.slots, n_keys + batch.n_edges + batch.n_pairs)
        cdef uint32_t* sums = steps + n_keys
        cdef Edge* edges = work.graph.edges.data()
        cdef float* transition_scores = work.graph.transition_scores.data()
        cdef float scale = self.scale
        cdef int i, owner
        look_up_all(self.table.cells, work.keys.data(), n_keys, steps)
        add_rows(steps, n_singles, batch.n_edges, sums)
        for i in range(batch.n_edges):
            edges[batch.edges[i]].score += <int32_t>sums[i] * scale
        add_rows(steps + n_singles * batch.n_edges, n_halves, batch.n_pairs, sums)
        for i in range(batch.n_pairs):
            owner = batch.pairs[i].owner
            if owner < 0:
                transition_scores[~owner] = <int32_t>sums[i] * scale
            else:
                edges[owner].score += <int32_t>sums[i] * scale
        return 0

    cdef void add_costs(self, Work* work, const Batch* batch) noexcept nogil:
        cdef const float* costs = work.floats.data()
        cdef int i, owner
        for i in range(batch.n_edges):
            work.graph.edges[batch.edges[i]].score += costs[i] * self.word_cost
        costs += batch.n_edges
        for i in range(batch.n_pairs):
            owner = batch.pairs[i].owner
            if owner < 0:
                work.graph.transition_scores[~owner] += costs[i] * self.connection_cost
            else:
                work.graph.edges[owner].score += costs[i] * self.connection_cost


cdef inline void add_rows(
    const uint32_t* rows, size_t n_rows, size_t width, uint32_t* sums
) noexcept nogil:
    cdef size_t row, i
    for i in range(width):
        sums[i] = 0
    for row in range(n_rows):
        for i in range(width):
            sums[i] += rows[row * width + i]
