# A model has no idea how to cut "+++++…", so every way is likely and the lattice grows tenfold.
# Where a short pattern goes on and on, only the best path is kept.
from ..characters.line cimport Grapheme, Line
from ..lattice.graph cimport Edge, Graph, is_line_break, trim


cdef enum:
    MAX_PERIOD = 12
    MIN_PHRASE = 5  # a pattern of this length may be real text, and then has few rival words
    MIN_RUN = 64  # graphemes that equal the one a period before
    STRIDE = 32  # so that every such run is met


cdef inline int thin_repeats(const Line* line, Graph* graph) except -1 nogil:
    cdef int at = MAX_PERIOD, start, end, period
    cdef size_t n_edges = graph.edges.size(), seen = 0, kept = 0
    cdef Edge* edges = graph.edges.data()
    while at < line.size:
        period = find_run(line, at, &start, &end)
        if period >= MIN_PHRASE and 2 * count_edges(graph, seen, start, end) < 3 * (end - start):
            at = end
        elif period:
            while seen < n_edges and edges[seen].source < end:
                edges[kept] = edges[seen]
                if edges[seen].source < start or is_line_break(edges + seen):
                    kept += 1
                elif edges[seen].best:
                    edges[kept].word_prob = 0  # so that the tagger keeps only its best tag
                    kept += 1
                seen += 1
            at = end
        at += STRIDE
    if kept == seen:
        return 0
    graph.edges.erase(graph.edges.begin() + kept, graph.edges.begin() + seen)
    return trim(graph, line.size)


cdef inline int count_edges(const Graph* graph, size_t first, int start, int end) noexcept nogil:
    cdef size_t last = graph.edges.size(), middle, at
    while first < last:
        middle = (first + last) // 2
        first, last = (middle + 1, last) if graph.edges[middle].source < start else (first, middle)
    at = first
    while at < graph.edges.size() and graph.edges[at].source < end:
        at += 1
    return at - first


cdef inline int find_run(const Line* line, int at, int* start, int* end) noexcept nogil:
    """The period of a long run over this grapheme, or 0. The blanks around a line end a run."""
    cdef const Grapheme* graphemes = line.graphemes
    cdef int period
    for period in range(1, MAX_PERIOD + 1):
        start[0] = end[0] = at
        while repeats(graphemes + end[0], period):
            end[0] += 1
        while end[0] > at and start[0] > period and repeats(graphemes + start[0] - 1, period):
            start[0] -= 1
        if end[0] - start[0] >= MIN_RUN:
            return period
    return 0


cdef inline bint repeats(const Grapheme* grapheme, int period) noexcept nogil:
    return grapheme.code != 0 and grapheme.code == (grapheme - period).code
