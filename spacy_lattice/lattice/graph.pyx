"""Keeps a lattice's graph in shape."""


cdef int index(Graph* graph) except -1 nogil:
    """Group the edges by their target."""
    cdef int n_edges = graph.edges.size(), end = last_node(graph), i
    graph.first_in.assign(end + 3, 0)
    graph.incoming.resize(n_edges)
    cdef int32_t* first_in = graph.first_in.data()
    for i in range(n_edges):
        first_in[graph.edges[i].target + 2] += 1
    for i in range(end + 2):
        first_in[i + 1] += first_in[i]
    for i in range(n_edges):
        graph.incoming[first_in[graph.edges[i].target + 1]] = i
        first_in[graph.edges[i].target + 1] += 1
    return 0


cdef size_t count_transitions(const Graph* graph) noexcept nogil:
    """How many pairs of edges meet, in an indexed graph."""
    cdef size_t count = 0, i
    for i in range(graph.edges.size()):
        count += in_degree(graph, graph.edges[i].source)
    return count


cdef int trim(Graph* graph, int end) except -1 nogil:
    """Drop the transitions, and the edges that lie on no path from node 0 to `end`."""
    cdef int n_edges = graph.edges.size(), kept = 0, on_path, i
    cdef Edge* edges = graph.edges.data()
    graph.reached.assign(end + 1, 0)
    cdef uint8_t* reached = graph.reached.data()  # bit 0: from the start; bit 1: from the end
    reached[0] |= 1
    reached[end] |= 2
    for i in range(n_edges):
        reached[edges[i].target] |= reached[edges[i].source] & 1
    for i in range(n_edges - 1, -1, -1):
        reached[edges[i].source] |= reached[edges[i].target] & 2
    while kept < n_edges and reached[edges[kept].source] & reached[edges[kept].target] == 3:
        kept += 1
    for i in range(kept, n_edges):
        on_path = reached[edges[i].source] & reached[edges[i].target] >> 1
        edges[kept] = edges[i]
        kept += on_path
    graph.edges.resize(kept)
    graph.transition_scores.clear()
    return 0


cdef int append(Graph* graph, Graph* more, bint has_scores) except -1 nogil:
    """Continue a graph with the graph of the next line, which is used up. Its nodes may be
    numbered from anywhere.

    With `has_scores`, both have transitions, and the pairs that meet between the lines score 0.
    """
    cdef Edge* edges = more.edges.data()
    cdef int start = edges[0].source if more.edges.size() else 0, end = last_node(more)
    cdef int shift = last_node(graph) - start
    cdef size_t leaving = 0, arriving = graph.n_final, n_final = 0, i
    for i in range(more.edges.size()):
        leaving += edges[i].source == start
        n_final += edges[i].target == end
        edges[i].source += shift
        edges[i].target += shift
    graph.n_final = n_final
    if graph.edges.empty():
        graph.edges.swap(more.edges)
        graph.transition_scores.swap(more.transition_scores)
        return 0
    graph.edges.insert(graph.edges.end(), more.edges.begin(), more.edges.end())
    if has_scores:
        scores = &graph.transition_scores
        scores.resize(scores.size() + arriving * leaving)
        scores.insert(scores.end(), more.transition_scores.begin(), more.transition_scores.end())
    return 0
