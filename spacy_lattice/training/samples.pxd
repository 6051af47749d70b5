from ..engine.stage cimport Stage, Work
from .feature_index cimport FeatureIndex
from .parameters cimport Parameters


cdef class Samples(Stage):
    cdef readonly FeatureIndex index
    cdef readonly int width
    cdef readonly size_t count

    cdef double learn(self, Parameters parameters, size_t sample, Work* work) except? -1 nogil
