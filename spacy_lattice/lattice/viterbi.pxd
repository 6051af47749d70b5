from libcpp.vector cimport vector

from .graph cimport Graph


cdef struct Marginals:
    vector[double] edges
    vector[double] transition_scores
    vector[double] forward
    double log_total


cdef int viterbi(Graph* graph) except -2 nogil
cdef int mark_best(Graph* graph) except -1 nogil
cdef int forward_backward(const Graph* graph, Marginals* marginals) except -1 nogil
