"""The k best paths of an indexed graph.

Read backwards, a path is a better path up to some edge, one detour, and then the best way to the
start. So each path that is found offers its own detours as the next candidates.
"""
from cython.operator cimport dereference, predecrement
from libcpp.algorithm cimport reverse
from libcpp.map cimport multimap
from libcpp.utility cimport pair

from .graph cimport in_degree, last_node
from .viterbi cimport viterbi


cdef struct Detour:
    int path  # the better path
    int shared  # how many of its last edges are kept
    int edge  # the edge that comes before those

ctypedef multimap[double, Detour] Agenda  # by negated score, so the best comes first


cdef int k_best(Graph* graph, size_t k, vector[RankedPath]* paths) except -1 nogil:
    cdef Agenda agenda
    cdef Detour detour
    cdef vector[size_t] first_transition = vector[size_t](graph.edges.size() + 1)
    cdef RankedPath* path
    cdef int edge, first, j
    cdef size_t i
    cdef double total
    paths.clear()
    if viterbi(graph) < 0:
        paths.resize(min(k, <size_t>1))
        return 0
    for i in range(graph.edges.size()):
        first_transition[i + 1] = first_transition[i] + in_degree(graph, graph.edges[i].source)
    for j in range(graph.first_in[last_node(graph)], <int>graph.edges.size()):
        offer(&agenda, k, graph.totals[graph.incoming[j]], Detour(0, 0, graph.incoming[j]))

    while paths.size() < k and not agenda.empty():
        paths.resize(paths.size() + 1)
        path = &paths.back()
        path.score = -dereference(agenda.begin()).first
        detour = dereference(agenda.begin()).second
        agenda.erase(agenda.begin())
        path.edges.assign(
            paths[0][detour.path].edges.begin(),
            paths[0][detour.path].edges.begin() + detour.shared,
        )
        edge = detour.edge
        while edge >= 0:
            path.edges.push_back(edge)
            first = graph.first_in[graph.edges[edge].source]
            for j in range(first, graph.first_in[graph.edges[edge].source + 1]):
                if graph.incoming[j] == graph.previous[edge]:
                    continue
                total = graph.totals[graph.incoming[j]]
                if not graph.transition_scores.empty():
                    total += graph.transition_scores[first_transition[edge] + j - first]
                total = min(total + graph.edges[edge].score - graph.totals[edge], 0)
                detour = Detour(paths.size() - 1, path.edges.size(), graph.incoming[j])
                offer(&agenda, k, path.score + total, detour)
            edge = graph.previous[edge]
    for i in range(paths.size()):
        reverse(paths[0][i].edges.begin(), paths[0][i].edges.end())
    return 0


cdef int offer(Agenda* agenda, size_t k, double score, Detour detour) except -1 nogil:
    agenda.insert(pair[double, Detour](-score, detour))
    cdef multimap[double, Detour].iterator worst = agenda.end()
    if agenda.size() > k:
        agenda.erase(predecrement(worst))
    return 0
