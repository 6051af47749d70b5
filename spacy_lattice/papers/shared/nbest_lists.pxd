from libcpp.vector cimport vector

from ...lattice.graph cimport Graph
from ...lattice.kbest cimport RankedPath

cdef int sort_edges(Graph* graph) except -1 nogil
cdef int sort_paths(vector[RankedPath]* paths) except -1 nogil
cdef int keep_listed(Graph* graph, vector[RankedPath]* paths) except -1 nogil
cdef int fit_scores(Graph* graph, const vector[RankedPath]* paths, float scale) except -1 nogil
cdef int weigh_words(Graph* graph) except -1 nogil
