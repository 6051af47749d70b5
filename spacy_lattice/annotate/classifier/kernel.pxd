cimport cython
from libc.stdint cimport int16_t, uint64_t
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords
from ...native.cache cimport HashCache
from ...native.frozen cimport FrozenTable


cdef struct Text:  # a string's hash, in a form from which that of two joined strings follows
    uint64_t value
    uint64_t power


cdef struct Atoms:  # of one word, each after a space
    Text kinds[8]


cdef struct Step:  # adds an atom to the feature of a template
    int feature
    int kind
    int place


@cython.final
cdef class Classifier:
    cdef readonly list labels
    cdef object stem
    cdef vector[uint64_t] names
    cdef vector[Step] steps
    cdef FrozenTable rows
    cdef vector[int16_t] weights
    cdef size_t width
    cdef HashCache known_labels
    cdef vector[Atoms] label_atoms

    cdef int read(self, TaggedWords path, vector[Atoms]* words) except -1
    cdef int choose(self, const Atoms* words, size_t first, size_t end) except -1
