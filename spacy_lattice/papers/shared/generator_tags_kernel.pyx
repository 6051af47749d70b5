"""Passes on a lattice that already has its tags."""
cimport cython

from ...engine.stage cimport Stage, Work
from ...lattice.format cimport TAGGED


@cython.final
cdef class KeptTagsStage(Stage):
    def __init__(self):
        self.level = TAGGED

    cdef int run(self, Work* work) except -1 nogil:
        return 0
