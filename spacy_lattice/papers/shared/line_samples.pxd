from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from ...characters.line cimport Grapheme
from ...engine.stage cimport Work
from ...features.characters cimport CharacterTemplates
from ...training.parameters cimport Parameters
from ...training.samples cimport Samples
from .path_model cimport PathModel


cdef class LineSamples(Samples):
    cdef CharacterTemplates characters
    cdef vector[vector[uint32_t]] slots  # laid out as the templates' keys
    cdef vector[vector[Grapheme]] graphemes  # with their margins
    cdef readonly size_t n_graphemes

    cdef int add_line(self, Work* work) except -1 nogil
    cdef float* score_line(self, Parameters parameters, size_t sample, Work* work) except NULL nogil
    cdef int correct(
        self, Parameters parameters, Work* work, const int* gold, const int* found
    ) noexcept nogil
    cdef double learn_line(
        self, Parameters parameters, PathModel model, size_t sample, Work* work
    ) except? -1 nogil
