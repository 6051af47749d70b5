"""Makes lattices of what other searches find: loose edges, and ranked lists of paths."""
from libc.math cimport INFINITY, exp
from libc.stdint cimport int32_t
from libcpp.algorithm cimport stable_sort

from ...lattice.graph cimport Edge, last_node

cdef float LEAST_GAP = 1e-3  # keeps the best path strictly ahead
cdef float UNLISTED_GAP = 8


cdef int sort_edges(Graph* graph) except -1 nogil:
    stable_sort(graph.edges.begin(), graph.edges.end(), edge_before)
    return 0


cdef int sort_paths(vector[RankedPath]* paths) except -1 nogil:
    stable_sort(paths.begin(), paths.end(), path_before)
    return 0


cdef int keep_listed(Graph* graph, vector[RankedPath]* paths) except -1 nogil:
    """Drop the edges that no path has, keeping the order of the rest, and renumber the paths."""
    cdef vector[int32_t] numbers = vector[int32_t](graph.edges.size(), -1)
    cdef size_t i, k, kept = 0
    for i in range(paths.size()):
        for k in range(paths[0][i].edges.size()):
            numbers[paths[0][i].edges[k]] = 0
    for i in range(numbers.size()):
        if numbers[i] == 0:
            graph.edges[kept], numbers[i] = graph.edges[i], kept
            kept += 1
    graph.edges.resize(kept)
    graph.transition_scores.clear()
    for i in range(paths.size()):
        for k in range(paths[0][i].edges.size()):
            paths[0][i].edges[k] = numbers[paths[0][i].edges[k]]
    return 0


cdef int fit_scores(Graph* graph, const vector[RankedPath]* paths, float scale) except -1 nogil:
    """Mark the first path as the best, and score the edges so that their sums follow the list.

    Scores that look far back do not fit on edges exactly. The first path scores 0, and each later
    one shares what it still lacks among its new edges.
    """
    cdef Edge* edges = graph.edges.data()
    cdef const RankedPath* path
    cdef size_t i, k
    cdef int n_new
    cdef float lacking, score
    graph.transition_scores.clear()
    graph.reached.assign(graph.edges.size(), False)
    lacking = (paths.const_data()[paths.size() - 1].score - paths.const_data().score) * scale
    for i in range(graph.edges.size()):
        edges[i].best, edges[i].score = 0, lacking - UNLISTED_GAP
    for i in range(paths.size()):
        path = paths.const_data() + i
        n_new, lacking = 0, (path.score - paths.const_data().score) * scale
        for k in range(path.edges.size()):
            if graph.reached[path.edges[k]]:
                lacking -= edges[path.edges[k]].score
            else:
                n_new += 1
        score = min(lacking / max(n_new, 1), -LEAST_GAP) if i else 0
        for k in range(path.edges.size()):
            if not graph.reached[path.edges[k]]:
                graph.reached[path.edges[k]] = True
                edges[path.edges[k]].best, edges[path.edges[k]].score = i == 0, score
    return 0


cdef int weigh_words(Graph* graph) except -1 nogil:
    """For a generator without probabilities: an edge's `word_prob` is the weight of the best path
    through it, as a share of the weight of the best path of all."""
    cdef int end = last_node(graph), i
    graph.totals.assign(2 * (end + 1), -INFINITY)
    cdef double* before = graph.totals.data()
    cdef double* after = before + end + 1
    cdef Edge* edge
    before[0] = after[end] = 0
    for i in range(<int>graph.edges.size()):
        edge = &graph.edges[i]
        before[edge.target] = max(before[edge.target], before[edge.source] + edge.score)
    for i in range(<int>graph.edges.size() - 1, -1, -1):
        edge = &graph.edges[i]
        after[edge.source] = max(after[edge.source], after[edge.target] + edge.score)
        edge.word_score = edge.score
        edge.word_prob = exp(
            min(before[edge.source] + edge.score + after[edge.target] - before[end], 0)
        )
    return 0


cdef bint edge_before(const Edge& one, const Edge& other) noexcept nogil:
    return one.source < other.source if one.source != other.source else one.target < other.target


cdef bint path_before(const RankedPath& one, const RankedPath& other) noexcept nogil:
    return one.score > other.score
