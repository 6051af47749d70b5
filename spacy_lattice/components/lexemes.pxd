cimport cython


@cython.final
cdef class LexemeMaker:
    cdef object vocab
    cdef dict functions, stand_ins  # the vocabulary's own, as last seen, and ours
    cdef list answers

    cdef add(self, str word, orth)
    cdef plan(self, dict functions)
