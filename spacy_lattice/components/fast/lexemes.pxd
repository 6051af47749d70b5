cimport cython


@cython.final
cdef class LexemeMaker:
    cdef object vocab
    cdef dict functions  # the vocabulary's, as last seen
    cdef list answers  # each with its attribute

    cdef list add(self, list words)
    cdef bint is_planned(self, functions) except -1
