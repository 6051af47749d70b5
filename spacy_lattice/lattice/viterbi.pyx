"""The best path and the marginals of an indexed graph."""
from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int32_t

from .graph cimport Edge, is_line_break, last_node


cdef int viterbi(Graph* graph) except -2 nogil:
    """For each edge, the score of the best path that ends with it (`totals`) and the edge before
    it there (`previous`). Returns the last edge of the best whole path, or -1 if there is none."""
    cdef int n_edges = graph.edges.size(), i, k, before, last = -1
    graph.totals.resize(n_edges)
    graph.previous.resize(n_edges)
    cdef double* totals = graph.totals.data()
    cdef const int32_t* incoming = graph.incoming.data()
    cdef const int32_t* first_in = graph.first_in.data()
    cdef const float* transition = graph.transition_scores.data()
    cdef bint has_scores = not graph.transition_scores.empty()
    cdef const Edge* edge
    cdef double top, total
    for i in range(n_edges):
        edge = &graph.edges[i]
        top, before = (-INFINITY if edge.source else 0), -1
        for k in range(first_in[edge.source], first_in[edge.source + 1]):
            total = totals[incoming[k]]
            if has_scores:
                total += transition[0]
                transition += 1
            before = incoming[k] if total > top else before
            top = max(total, top)
        # Each line starts from 0, so that its neighbours cannot round its close calls.
        totals[i] = 0 if is_line_break(edge) else top + edge.score
        graph.previous[i] = before
    for k in range(first_in[last_node(graph)], n_edges):
        if last < 0 or totals[incoming[k]] > totals[last]:
            last = incoming[k]
    return last


cdef int mark_best(Graph* graph) except -1 nogil:
    """A graph without transitions need not be indexed."""
    if graph.transition_scores.empty():
        return mark_best_by_nodes(graph)
    cdef size_t i
    cdef int edge = viterbi(graph)
    for i in range(graph.edges.size()):
        graph.edges[i].best = 0
    while edge >= 0:
        graph.edges[edge].best = 1
        edge = graph.previous[edge]
    return 0


cdef int mark_best_by_nodes(Graph* graph) except -1 nogil:
    """Without transitions, all that matters of a path so far is the node that it has reached."""
    cdef int n_edges = graph.edges.size(), node = last_node(graph), i
    graph.totals.assign(node + 1, -INFINITY)
    graph.previous.assign(node + 1, -1)
    cdef double* totals = graph.totals.data()
    cdef int32_t* arrivals = graph.previous.data()
    cdef Edge* edges = graph.edges.data()
    cdef double total, top
    totals[0] = 0
    for i in range(n_edges):
        total = 0 if is_line_break(edges + i) else totals[edges[i].source] + edges[i].score
        top, edges[i].best = totals[edges[i].target], 0
        arrivals[edges[i].target] += (i - arrivals[edges[i].target]) * (total > top)
        totals[edges[i].target] = max(total, top)
    while arrivals[node] >= 0:
        edges[arrivals[node]].best = 1
        node = edges[arrivals[node]].source
    return 0


cdef int forward_backward(const Graph* graph, Marginals* marginals) except -1 nogil:
    """The probability of each edge and transition, where a path weighs exp(score)."""
    cdef int n_edges = graph.edges.size(), i, k, first, end
    cdef size_t n_transitions = 0
    cdef double total
    marginals.forward.resize(n_edges)
    marginals.edges.assign(n_edges, 0)
    marginals.transition_scores.clear()
    # Forward: each transition gets its share of the paths that reach the edge after it.
    for i in range(n_edges):
        first = graph.first_in[graph.edges[i].source]
        end = graph.first_in[graph.edges[i].source + 1]
        for k in range(first, end):
            total = marginals.forward[graph.incoming[k]]
            if not graph.transition_scores.empty():
                total += graph.transition_scores[marginals.transition_scores.size()]
            marginals.transition_scores.push_back(total)
        total = normalise(marginals.transition_scores.data() + n_transitions, end - first)
        marginals.forward[i] = total + graph.edges[i].score
        n_transitions += end - first
    first = graph.first_in[last_node(graph)]
    for k in range(first, n_edges):
        marginals.transition_scores.push_back(marginals.forward[graph.incoming[k]])
    marginals.log_total = normalise(
        marginals.transition_scores.data() + n_transitions, n_edges - first
    )
    for k in range(first, n_edges):
        marginals.edges[graph.incoming[k]] = marginals.transition_scores[n_transitions + k - first]
    marginals.transition_scores.resize(n_transitions)
    # Backward: each edge hands its probability to the edges before it, by those shares.
    for i in range(n_edges - 1, -1, -1):
        first = graph.first_in[graph.edges[i].source]
        for k in range(graph.first_in[graph.edges[i].source + 1] - 1, first - 1, -1):
            n_transitions -= 1
            marginals.transition_scores[n_transitions] *= marginals.edges[i]
            marginals.edges[graph.incoming[k]] += marginals.transition_scores[n_transitions]
    return 0


cdef double normalise(double* scores, int count) noexcept nogil:
    """Turn log weights into probabilities. Returns the log of their sum, or 0 for none."""
    if count == 0:
        return 0
    cdef double top = scores[0], total = 0
    cdef int i
    if count == 1:
        scores[0] = 1
        return top
    for i in range(count):
        top = max(top, scores[i])
    for i in range(count):
        scores[i] = exp(scores[i] - top)
        total += scores[i]
    for i in range(count):
        scores[i] /= total
    return top + log(total)
