"""The path of highest F-measure, exactly.

F = 2 * matches / (length + n_gold) is a ratio, not a sum over edges. But a path beats the ratio
a / b just when b * matches - a * (length + n_gold) > 0, which is such a sum. Finding the best path
for it, and repeating with that path's ratio, ends at the optimum after a few linear passes
(Dinkelbach's method).
"""
from libcpp.algorithm cimport reverse

from .graph cimport Edge, last_node


cdef struct Route:  # the best way to a node; its fields are compared in turn
    long long gain
    int credit
    double score
    int last_edge


cdef int find_oracle(
    const Graph* graph,
    const uint8_t* correct,
    const uint8_t* credit,
    long long n_gold,
    vector[int32_t]* path,
) except -1 nogil:
    """Among equals, take the path with the most `credit`, and then the highest edge scores."""
    cdef vector[Route] routes
    cdef Route route
    cdef const Edge* edge
    cdef long long matches = 0, size = 1, new_matches, new_size
    cdef int i, node
    while True:
        routes.assign(last_node(graph) + 1, Route(0, 0, 0, -1))
        for i in range(<int>graph.edges.size()):
            edge = &graph.edges[i]
            route = routes[edge.source]
            route.gain += size * correct[i] - matches
            route.credit += credit[i]
            route.score += edge.score
            route.last_edge = i
            if routes[edge.target].last_edge < 0 or beats(route, routes[edge.target]):
                routes[edge.target] = route
        path.clear()
        node, new_matches = last_node(graph), 0
        while node > 0:
            path.push_back(routes[node].last_edge)
            new_matches += correct[path.back()]
            node = graph.edges[path.back()].source
        new_size = path.size() + n_gold
        if new_matches * size <= matches * new_size:
            reverse(path.begin(), path.end())
            return 0
        matches, size = new_matches, new_size


cdef inline bint beats(Route one, Route other) noexcept nogil:
    if one.gain != other.gain:
        return one.gain > other.gain
    return one.credit > other.credit if one.credit != other.credit else one.score > other.score
