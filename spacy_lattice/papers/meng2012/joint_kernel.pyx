"""The stages of the joint perceptron: one for each search."""
cimport cython
from libcpp.vector cimport vector

from ...engine.stage cimport Stage, Work
from ...features.characters cimport CharacterScorer
from ...lattice.format cimport TAGGED, WORDS
from ...lattice.graph cimport index
from ...lattice.kbest cimport RankedPath, k_best
from ...lattice.tags cimport TagSet
from ...lattice.viterbi cimport mark_best
from ..shared.character_labels cimport Limits, read_limits, score_graphemes
from ..shared.nbest_lists cimport fit_scores, keep_listed, sort_edges, weigh_words
from ..shared.path_model cimport PathModel, Rows
from .word_search cimport Spans, StackLimits, decode_with_stacks, prune_by_degree


cdef class JointStage(Stage):
    cdef CharacterScorer scorer
    cdef TagSet tags
    cdef int n_tags, max_length
    cdef float scale

    def __init__(self, weights, resources, method):
        self.level, self.tags = (TAGGED if method.tags else WORDS), resources.tags
        self.n_tags = len(self.tags) if method.tags else 1
        self.max_length, self.scale = method.max_length, 1 / method.temperature
        if weights["width"] != 4 * self.n_tags:
            raise ValueError(f"its weights are not for four places and {self.n_tags} tags")
        self.scorer = CharacterScorer(weights, 4 * self.n_tags)

    cdef int run(self, Work* work) except -1 nogil:
        cdef Limits limits
        read_limits(&work.line, self.tags, &limits)
        cdef Spans spans = Spans(
            work.line.size,
            score_graphemes(self.scorer, work, 4 * self.n_tags),
            self.n_tags,
            self.tags.hashes.data(),
            &limits,
            self.max_length,
        )
        self.search(&spans, work)
        return weigh_words(&work.graph)

    cdef int search(self, const Spans* spans, Work* work) except -1 nogil:
        raise NotImplementedError


@cython.final
cdef class PrunedStage(JointStage):
    """In-degree pruning. With `as_list`, only the edges of the `degree` best paths are kept: none
    of those can be pruned, since `degree` better edges would make as many better paths."""

    cdef int degree
    cdef bint as_list

    def __init__(self, weights, resources, method, int degree, bint as_list):
        super().__init__(weights, resources, method)
        self.degree, self.as_list = degree, as_list

    cdef int search(self, const Spans* spans, Work* work) except -1 nogil:
        cdef vector[RankedPath] paths
        cdef size_t i
        prune_by_degree(spans, self.degree, &work.graph)
        for i in range(work.graph.edges.size()):
            work.graph.edges[i].score *= self.scale
        if self.as_list:
            index(&work.graph)
            k_best(&work.graph, self.degree, &paths)
            keep_listed(&work.graph, &paths)
        return mark_best(&work.graph)


@cython.final
cdef class StacksStage(JointStage):
    """Online reranking. The lattice holds the paths of the last character's stack."""

    cdef PathModel model
    cdef StackLimits stacks

    def __init__(self, weights, resources, method):
        super().__init__(weights, resources, method)
        self.model = PathModel(weights["path_templates"], resources).load(weights)
        search = method.search
        self.stacks = StackLimits(search.size, search.threshold, search.candidates)

    cdef int search(self, const Spans* spans, Work* work) except -1 nogil:
        cdef vector[RankedPath] paths
        cdef Rows rows
        decode_with_stacks(
            spans, self.stacks, self.model, &work.line, &rows, &work.graph.edges, &paths
        )
        keep_listed(&work.graph, &paths)
        fit_scores(&work.graph, &paths, self.scale)
        return sort_edges(&work.graph)
