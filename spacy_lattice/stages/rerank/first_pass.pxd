# The real-valued features of an edge. Their weights are the first reserved slots.
from ...lattice.graph cimport Edge


cdef enum:
    N_FIRST_PASS = 3
    WORD_COST = 3  # the slots of the lexicon's costs, which PathTemplates finds
    CONNECTION_COST = 4
    N_DENSE = 5


cdef inline void first_pass_values(const Edge* edge, float* values) noexcept nogil:
    values[0] = edge.word_score
    values[1] = edge.word_prob - 1
    values[2] = edge.tag_score


cdef inline float first_pass_score(const Edge* edge, const float* weights) noexcept nogil:
    cdef float values[N_FIRST_PASS]
    first_pass_values(edge, values)
    return values[0] * weights[0] + values[1] * weights[1] + values[2] * weights[2]
