"""Finds the best paths of a lattice under the perceptron reranker, with any of its searches."""
cimport cython
from libc.stdint cimport int32_t

from ...engine.stage cimport Stage
from ...features.characters cimport CharacterScorer
from ...lattice.format cimport RERANKED
from ...lattice.graph cimport Edge, in_degree, index, last_node
from ...lattice.kbest cimport k_best
from ...lattice.viterbi cimport mark_best
from ..shared.beam cimport Beam, fill_by_cube, fill_stack, read_last_stack, start_beam
from ..shared.character_labels cimport bmes_label, score_graphemes
from ..shared.history cimport N_BMES, fill_window
from ..shared.nbest_lists cimport fit_scores, sort_paths
from ..shared.path_model cimport beam_scorer, history_score

from ..shared.search_settings import BestPaths, CubePruning, Stacks


@cython.final
cdef class Decoder:
    def __init__(self, search):
        if isinstance(search, CubePruning):
            self.strategy, self.size = CUBE, search.size
        elif isinstance(search, Stacks):
            self.strategy, self.size, self.threshold = STACKS, search.size, search.threshold
        elif isinstance(search, BestPaths):
            self.strategy, self.size = LIST, search.n
        else:
            self.strategy = EXACT

    cdef int list_candidates(self, Graph* graph, vector[RankedPath]* paths) except -1 nogil:
        """The n-best list by the earlier stages' scores, if the search picks from one."""
        if self.strategy == LIST:
            index(graph)
            k_best(graph, self.size, paths)
        return 0

    cdef int decode(
        self,
        PathModel model,
        const float* places,
        Work* work,
        Rows* rows,
        vector[RankedPath]* paths,
    ) except -1 nogil:
        """Rescore the edges, and rank `paths`. `places` has four scores a grapheme, or is NULL."""
        cdef Graph* graph = &work.graph
        cdef Edge* edge
        cdef size_t i
        cdef int grapheme
        model.start(rows)
        for i in range(graph.edges.size()):
            edge = &graph.edges[i]
            edge.score *= model.baseline_weight()
            edge.score += model.add_edge(&work.line, edge, rows)
            for grapheme in range(edge.source, edge.target if places else 0):
                edge.score += places[4 * grapheme + bmes_label(edge, grapheme)]
        index(graph)
        if self.strategy == EXACT:
            return search_exactly(graph, rows, paths)
        if self.strategy == LIST:
            return rank_list(graph, rows, paths)
        return self.search_beam(graph, rows, paths)

    cdef int search_beam(self, Graph* graph, Rows* rows, vector[RankedPath]* paths) except -1 nogil:
        cdef Beam beam
        cdef const int32_t* arriving
        cdef int node, count
        start_beam(&beam, self.size, beam_scorer(rows))
        for node in range(1, last_node(graph) + 1):
            arriving = graph.incoming.data() + graph.first_in[node]
            count = in_degree(graph, node)
            if self.strategy == CUBE:
                fill_by_cube(&beam, graph.edges.data(), arriving, count)
            else:
                fill_stack(&beam, graph.edges.data(), arriving, count, self.threshold)
        return read_last_stack(&beam, paths)


cdef int search_exactly(Graph* graph, const Rows* rows, vector[RankedPath]* paths) except -1 nogil:
    cdef int window[N_BMES]
    cdef int i, k, source
    window[:] = [-1, -1, -1, -1, -1, -1]
    graph.transition_scores.clear()
    for i in range(<int>graph.edges.size()):
        source, window[0], window[1] = graph.edges[i].source, i, -1
        if source == 0:
            graph.edges[i].score += history_score(rows, window)
        for k in range(graph.first_in[source], graph.first_in[source + 1]):
            window[1] = graph.incoming[k]
            graph.transition_scores.push_back(history_score(rows, window))
    mark_best(graph)
    paths.resize(1)
    for i in range(<int>graph.edges.size()):
        if graph.edges[i].best:
            paths[0][0].edges.push_back(i)
    return 0


cdef int rank_list(const Graph* graph, const Rows* rows, vector[RankedPath]* paths) except -1 nogil:
    cdef int window[N_BMES]
    cdef RankedPath* path
    cdef size_t i, at
    for i in range(paths.size()):
        path = &paths[0][i]
        path.score = 0
        for at in range(path.edges.size()):
            fill_window(path.edges.data(), path.edges.size(), at, window)
            path.score += graph.edges[window[0]].score + history_score(rows, window)
    return sort_paths(paths)


@cython.final
cdef class DecodingStage(Stage):
    cdef Decoder decoder
    cdef PathModel model
    cdef CharacterScorer scorer
    cdef float scale

    def __init__(self, weights, resources, search, float temperature):
        self.decoder, self.scale = Decoder(search), 1 / temperature
        self.model = PathModel(weights["path_templates"], resources).load(weights)
        self.scorer = CharacterScorer(weights, 4) if weights["templates"] else None
        self.level, self.scores_transitions = RERANKED, self.decoder.strategy == EXACT
        self.reads_marks = self.scorer is not None or self.model.templates.words.reads_marks

    cdef int run(self, Work* work) except -1 nogil:
        cdef const float* places = NULL
        cdef vector[RankedPath] paths
        cdef Rows rows
        cdef size_t i
        if self.scorer is not None:
            places = score_graphemes(self.scorer, work, 4)
        self.decoder.list_candidates(&work.graph, &paths)
        self.decoder.decode(self.model, places, work, &rows, &paths)
        if not self.scores_transitions:
            return fit_scores(&work.graph, &paths, self.scale)
        for i in range(work.graph.edges.size()):
            work.graph.edges[i].score *= self.scale
        for i in range(work.graph.transition_scores.size()):
            work.graph.transition_scores[i] *= self.scale
        return 0
