"""A chain that marks each grapheme as the beginning of a word or as inside one.

It is searched as a lattice of its own, with an edge for each grapheme and mark.
"""
cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from ...characters.line cimport CUT, JOIN
from ...engine.stage cimport Stage, Work
from ...features.characters cimport CharacterScorer
from ...lattice.format cimport WORDS
from ...lattice.graph cimport Edge, Graph, index, word_edge
from ...lattice.kbest cimport RankedPath, k_best
from ...lattice.tags cimport TagSet
from ...lattice.viterbi cimport mark_best
from ...training.parameters cimport Parameters
from ..shared.character_labels cimport Limits, read_limits, read_rules, score_graphemes
from ..shared.line_samples cimport LineSamples
from ..shared.nbest_lists cimport sort_edges, weigh_words
from ..shared.path_model cimport PathModel

cdef enum:
    BEGINS
    INSIDE
    SCORER_WIDTH = 4


cdef int build_chain(
    Graph* chain,
    int size,
    const uint8_t* cuts,
    const float* scores,
    int width,
    const float* bigrams,
) except -1 nogil:
    """`bigrams[2 * a + b]` scores mark b after mark a."""
    cdef int grapheme, mark, first = 0, end, k
    chain.edges.clear()
    chain.transition_scores.clear()
    for grapheme in range(size):
        end = chain.edges.size()
        for mark in range(2):
            if cuts[grapheme] == (JOIN if mark == BEGINS else CUT):
                continue
            chain.edges.push_back(
                word_edge(grapheme, grapheme + 1, 1, scores[<size_t>grapheme * width + mark])
            )
            chain.edges.back().label = mark
            for k in range(first, end):
                chain.transition_scores.push_back(bigrams[2 * chain.edges[k].label + mark])
        first = end
    return index(chain)


@cython.final
cdef class BestSegmentationsStage(Stage):
    """Keeps the words of the `n` best segmentations."""

    cdef CharacterScorer scorer
    cdef TagSet tags
    cdef float bigrams[4]
    cdef int n
    cdef float scale

    def __init__(self, weights, int n, float temperature):
        if weights["width"] != 2:
            raise ValueError("its weights are not for two marks")
        self.level, self.n, self.scale, self.tags = WORDS, n, 1 / temperature, TagSet()
        self.scorer = CharacterScorer(weights, SCORER_WIDTH)
        self.bigrams = self.scorer.dense[:2].ravel()

    cdef int run(self, Work* work) except -1 nogil:
        cdef Graph* graph = &work.graph
        cdef const float* scores = score_graphemes(self.scorer, work, SCORER_WIDTH)
        cdef Limits limits
        cdef vector[RankedPath] paths
        cdef size_t i, kept = 0
        read_limits(&work.line, self.tags, &limits)
        build_chain(graph, work.line.size, limits.cuts.data(), scores, SCORER_WIDTH, self.bigrams)
        k_best(graph, self.n, &paths)
        graph.edges.swap(work.edges)
        graph.edges.clear()
        graph.transition_scores.clear()
        for i in range(paths.size()):
            self.add_words(work.edges.data(), &paths[i], graph)
        sort_edges(graph)
        for i in range(1, graph.edges.size()):
            kept += (graph.edges[i].source != graph.edges[kept].source
                     or graph.edges[i].target != graph.edges[kept].target)
            graph.edges[kept] = graph.edges[i]
        graph.edges.resize(kept + 1)
        mark_best(graph)
        return weigh_words(graph)

    cdef int add_words(
        self, const Edge* marks, const RankedPath* path, Graph* graph
    ) except -1 nogil:
        """A word takes the bigram that leads out of it, which is always to a beginning."""
        cdef int size = path.edges.size(), start = 0, grapheme, following
        cdef const Edge* mark
        cdef float score = 0
        for grapheme in range(size):
            mark = marks + path.edges[grapheme]
            following = marks[path.edges[grapheme + 1]].label if grapheme + 1 < size else BEGINS
            score += mark.score + (grapheme + 1 < size) * self.bigrams[2 * mark.label + following]
            if following == BEGINS:
                graph.edges.push_back(word_edge(start, grapheme + 1, 1, score * self.scale))
                start, score = grapheme + 1, 0
        return 0


@cython.final
cdef class BoundarySamples(LineSamples):
    """The bigrams' weights are the first two reserved slots."""

    cdef TagSet tags

    def __init__(self, templates):
        super().__init__(templates, 2)
        self.tags = TagSet()

    cdef int run(self, Work* work) except -1 nogil:
        return self.add_line(work)

    cdef double learn_line(
        self, Parameters parameters, PathModel model, size_t sample, Work* work
    ) except? -1 nogil:
        cdef const float* scores = self.score_line(parameters, sample, work)
        cdef Limits limits
        cdef vector[int] gold, found
        cdef int grapheme
        read_limits(&work.line, self.tags, &limits)
        decode(work, &limits, scores, parameters.values, &gold)
        read_rules(&work.line, &limits)
        decode(work, &limits, scores, parameters.values, &found)
        for grapheme in range(1, work.line.size):
            if gold[grapheme - 1] != found[grapheme - 1] or gold[grapheme] != found[grapheme]:
                parameters.update(<uint32_t*>&gold[grapheme - 1], 1, gold[grapheme], -1)
                parameters.update(<uint32_t*>&found[grapheme - 1], 1, found[grapheme], 1)
        return self.correct(parameters, work, gold.data(), found.data())


cdef int decode(
    Work* work, const Limits* limits, const float* scores, const float* bigrams, vector[int]* marks
) except -1 nogil:
    cdef Edge edge
    build_chain(&work.graph, work.line.size, limits.cuts.const_data(), scores, 2, bigrams)
    mark_best(&work.graph)
    for edge in work.graph.edges:
        if edge.best:
            marks.push_back(edge.label)
    return 0
