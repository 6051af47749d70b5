from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector


cdef struct Edge:  # a word with one tag. Stored lattices hold this struct as it is.
    int32_t source  # nodes, which are the places between graphemes
    int32_t target
    int32_t start  # offsets in the text
    int32_t end
    uint32_t listing  # what the lexicon says of the word
    uint32_t tag_filter  # the tags it may take (see TagSet.find)
    uint16_t label
    uint16_t best  # 1 on the best path
    float word_prob  # the generator's probability of the word
    float word_score  # the generator's share of the score
    float tag_score  # the tagger's: log P(tag | word)
    float score  # a path scores the sum of its edges and transitions


ctypedef const Edge* EdgePointer


cdef struct Graph:
    # Sorted by source, then by target. Every edge lies on a path from node 0 to the last node.
    vector[Edge] edges
    # Empty, or for each edge in turn, a score for following each edge that comes into its source.
    vector[float] transition_scores

    # Set by `index`: the edges into node n are incoming[first_in[n]:first_in[n + 1]].
    vector[int32_t] first_in
    vector[int32_t] incoming
    size_t n_final  # set by `append`: how many edges come into the last node

    # Room for the searches to work in.
    vector[double] totals
    vector[int32_t] previous
    vector[uint8_t] reached


cdef inline int last_node(const Graph* graph) noexcept nogil:
    return graph.edges[graph.edges.size() - 1].target if graph.edges.size() else 0


cdef inline Edge word_edge(int source, int target, float prob, float score) noexcept nogil:
    return Edge(source, target, 0, 0, 0, 0, 0, 0, prob, score, 0, score)


cdef inline Edge line_break(int source, int target) noexcept nogil:
    """It covers no text, and joins two lines while they are analysed: see engine/line_batch.pxd."""
    return Edge(source, target, -1, -1, 0, 0, 0, 1, 1, 0, 0, 0)


cdef inline bint is_line_break(const Edge* edge) noexcept nogil:
    return edge.start < 0


cdef inline int in_degree(const Graph* graph, int node) noexcept nogil:
    return graph.first_in[node + 1] - graph.first_in[node]


cdef inline int list_best(
    const Edge* edges, size_t count, vector[EdgePointer]* best
) except -1 nogil:
    """The edges of the best path, with no branch to mispredict."""
    cdef size_t found = 0, i
    best.resize(count)
    for i in range(count):
        best[0][found] = edges + i
        found += edges[i].best
    best.resize(found)
    return 0


cdef int index(Graph* graph) except -1 nogil
cdef size_t count_transitions(const Graph* graph) noexcept nogil
cdef int trim(Graph* graph, int end) except -1 nogil
cdef int append(Graph* graph, Graph* more, bint has_scores) except -1 nogil
