"""Trains the first-order reranker.

The gradient is what the model expects of a lattice, less what it expects once the target edges
carry a reward so large that only the paths with the most of them count.
"""
cimport cython
from libc.math cimport fabs
from libc.stdint cimport int8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ...engine.stage cimport Work, scratch
from ...features.paths cimport Batch, PathTemplates
from ...lattice.format cimport TAGGED
from ...lattice.graph cimport Edge, Graph, count_transitions, index
from ...lattice.viterbi cimport Marginals, forward_backward, mark_best
from ...native.table cimport Table
from ...training.parameters cimport Parameters
from ...training.samples cimport Samples
from .first_pass cimport (
    CONNECTION_COST, N_DENSE, N_FIRST_PASS, WORD_COST, first_pass_score, first_pass_values
)

cdef float REWARD = 1000
cdef double NEGLIGIBLE = 0.003


cdef struct Group:  # slots that follow each other and score the same thing
    int owner  # an edge's number, or a transition's number inverted (~)
    int size
    int cost_slot
    float cost


cdef struct Sample:
    vector[Edge] edges
    vector[int8_t] rewards
    vector[Group] groups
    vector[uint32_t] slots


@cython.final
cdef class PathSamples(Samples):
    """A sample is the lattice of a line. Call `expect` before the engine shows a text's lines."""

    cdef PathTemplates templates
    cdef vector[Sample] samples
    cdef Table counts
    cdef vector[int8_t] rewards  # of the edges still to come, the last one first

    def __init__(self, templates, resources, base):
        super().__init__(1, base)
        self.templates = PathTemplates(templates, resources.lexicon, resources.tags)
        self.level, self.reads_marks = TAGGED, self.templates.words.reads_marks

    def expect(self, list rewards not None, Table counts not None):
        self.rewards, self.counts = rewards[::-1], counts

    def prime(self, Parameters parameters):
        parameters.matrix[:N_FIRST_PASS, 0] = 0.5, 0.3, 0.8
        if self.templates.costs is not None:
            parameters.matrix[[WORD_COST, CONNECTION_COST], 0] = 0.5, 0.8

    cdef int run(self, Work* work) except -1 nogil:
        cdef int n_singles = self.templates.words.singles.size()
        cdef int n_halves = self.templates.words.lefts.size()
        cdef const uint64_t* keys
        cdef const float* costs
        cdef Group group
        cdef Batch batch
        cdef int i
        if self.rewards.size() < work.graph.edges.size():
            raise ValueError("every edge needs a reward")
        self.count += 1
        self.samples.resize(self.count)
        cdef Sample* sample = &self.samples.back()
        sample.edges = work.graph.edges
        while sample.rewards.size() < sample.edges.size():
            sample.rewards.push_back(self.rewards.back())
            self.rewards.pop_back()
        self.templates.start(work, &batch)
        while batch.next_edge < <int>sample.edges.size():
            self.templates.write_keys(work, self.counts, &batch)
            if self.templates.costs is None:
                work.floats.assign(batch.n_edges + batch.n_pairs, 0)
            keys, costs = work.keys.data(), work.floats.data()
            for i in range(batch.n_edges):
                group = Group(batch.edges[i], n_singles, WORD_COST, costs[i])
                self.add_group(group, keys + i, batch.n_edges)
            keys += n_singles * batch.n_edges
            costs += batch.n_edges
            for i in range(batch.n_pairs):
                group = Group(batch.pairs[i].owner, n_halves, CONNECTION_COST, costs[i])
                self.add_group(group, keys + i, batch.n_pairs)
        sample.slots.shrink_to_fit()
        return 0

    cdef int add_group(self, Group group, const uint64_t* keys, size_t spacing) except -1 nogil:
        cdef int i
        self.samples.back().groups.push_back(group)
        for i in range(group.size):
            self.samples.back().slots.push_back(self.index.add(keys[i * spacing], 1))
        return 0

    cdef double learn(self, Parameters parameters, size_t number, Work* work) except? -1 nogil:
        cdef const Sample* sample = &self.samples[number]
        cdef Graph* graph = &work.graph
        cdef uint32_t* chosen = scratch(work.slots, sample.slots.size() + 1)
        cdef int* n_chosen = scratch(work.numbers, sample.groups.size() + 1)
        cdef Marginals free, gold
        cdef Group group
        cdef size_t i, at = 0
        cdef float score
        cdef double gradient, loss = 0
        cdef float dense[N_DENSE]
        dense[:] = [0, 0, 0, 0, 0]
        graph.edges = sample.edges
        index(graph)
        graph.transition_scores.assign(count_transitions(graph), 0)
        for i in range(graph.edges.size()):
            graph.edges[i].score = first_pass_score(&graph.edges[i], parameters.values)
        for i in range(sample.groups.size()):
            group = sample.groups[i]
            n_chosen[i] = parameters.choose(sample.slots.const_data() + at, group.size, chosen + at)
            parameters.add_up(chosen + at, n_chosen[i], &score)
            score += group.cost * parameters.values[group.cost_slot]
            if group.owner >= 0:
                graph.edges[group.owner].score += score
            else:
                graph.transition_scores[~group.owner] = score
            at += group.size
        predict(graph, &free, parameters.probabilistic)
        for i in range(graph.edges.size()):
            graph.edges[i].score += REWARD * sample.rewards[i]
        predict(graph, &gold, parameters.probabilistic)

        for i in range(sample.groups.size()):
            group = sample.groups[i]
            if group.owner >= 0:
                gradient = free.edges[group.owner] - gold.edges[group.owner]
                loss += fabs(gradient) / 2
            else:
                gradient = (
                    free.transition_scores[~group.owner] - gold.transition_scores[~group.owner]
                )
            if fabs(gradient) > NEGLIGIBLE:
                parameters.update(chosen, n_chosen[i], 0, gradient)
            chosen += group.size
            dense[group.cost_slot] += group.cost * gradient
        learn_dense(parameters, graph, &free, &gold, dense)
        return loss


cdef int predict(Graph* graph, Marginals* marginals, bint probabilistic) except -1 nogil:
    """The marginals, or else 1 on the best path and 0 off it."""
    if probabilistic:
        return forward_backward(graph, marginals)
    mark_best(graph)
    cdef Edge edge
    cdef int k
    for edge in graph.edges:
        marginals.edges.push_back(edge.best)
        for k in range(graph.first_in[edge.source], graph.first_in[edge.source + 1]):
            marginals.transition_scores.push_back(edge.best & graph.edges[graph.incoming[k]].best)
    return 0


cdef void learn_dense(
    Parameters parameters, const Graph* graph, const Marginals* free, const Marginals* gold,
    float* gradients,
) noexcept nogil:
    """Add the first pass's gradients to those of the costs, and follow them."""
    cdef float values[N_FIRST_PASS]
    cdef uint32_t slot
    cdef size_t i
    for i in range(graph.edges.size()):
        first_pass_values(&graph.edges[i], values)
        for slot in range(<uint32_t>N_FIRST_PASS):
            gradients[slot] += values[slot] * (free.edges[i] - gold.edges[i])
    for slot in range(<uint32_t>N_DENSE):
        parameters.update(&slot, 1, 0, gradients[slot])
