"""Lists the keys under which a corpus's words, alone and with their labels, are counted."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport Pin, hash_word
from ..engine.stage cimport Stage, Work
from ..features.paths cimport tagged_word

import numpy as np


@cython.final
cdef class WordLister(Stage):
    cdef vector[uint64_t] keys

    cdef int run(self, Work* work) except -1 nogil:
        cdef Pin pin
        cdef uint64_t word
        for pin in work.line.pins:
            word = hash_word(work.line.units, pin.start, pin.end, False)
            self.keys.push_back(word)
            if pin.wanted:
                self.keys.push_back(tagged_word(word, pin.wanted))
        return 0

    def take(self):
        """The keys of the given words since the last call."""
        keys = np.frombuffer((<char*>self.keys.data())[:8 * self.keys.size()], np.uint64)
        self.keys.clear()
        return keys
