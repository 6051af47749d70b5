from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from .graph cimport Graph

cdef int find_oracle(
    const Graph* graph,
    const uint8_t* correct,
    const uint8_t* credit,
    long long n_gold,
    vector[int32_t]* path,
) except -1 nogil
