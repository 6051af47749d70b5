cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...characters.line cimport Line
from ...lattice.graph cimport Edge
from ...native.table cimport Buckets, Table
from ...training.feature_index cimport FeatureIndex
from ...training.parameters cimport Parameters
from .beam cimport Scorer
from .history cimport WindowTemplates


cdef struct Rows:  # the atoms of a lattice's edges, and the model that scores them
    void* model
    vector[uint64_t] atoms


ctypedef pair[uint64_t, float] Change  # a feature's key, and its gradient
ctypedef vector[Change] Gradient


@cython.final
cdef class PathModel:
    cdef WindowTemplates templates
    cdef Table table
    cdef const float* values  # by slot
    cdef object memory
    cdef Table counted
    cdef Buckets counts  # of words: those counted, or in training those outside the sample's fold
    cdef FeatureIndex index  # these three only in training
    cdef Parameters parameters
    cdef size_t capacity

    cdef int start(self, Rows* rows) except -1 nogil
    cdef float add_edge(self, const Line* line, const Edge* edge, Rows* rows) except? -1 nogil
    cdef float weight(self, uint64_t key) noexcept nogil
    cdef float baseline_weight(self) noexcept nogil
    cdef int add_path(
        self, const Rows* rows, const vector[int32_t]* path, float sign, Gradient* gradient
    ) except -1 nogil
    cdef int update(self, Gradient* gradient, float baseline) except -1 nogil


cdef float history_score(const Rows* rows, const int* edges) noexcept nogil
cdef Scorer beam_scorer(const Rows* rows) noexcept nogil
