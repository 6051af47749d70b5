"""Lists the keys under which a corpus's words, alone and with their labels, are counted."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...characters.line cimport MODEL_FORM, ForcedSpan, hash_word
from ...engine.stage cimport Stage, Work
from ...features.paths cimport tagged_word

import numpy as np


@cython.final
cdef class WordKeys(Stage):
    cdef vector[uint64_t] keys

    cdef int run(self, Work* work) except -1 nogil:
        cdef ForcedSpan span
        cdef uint64_t word
        for span in work.line.forced_spans:
            word = hash_word(work.line.graphemes, span.start, span.end, MODEL_FORM)
            self.keys.push_back(word)
            if span.tag_filter:
                self.keys.push_back(tagged_word(word, span.tag_filter))
        return 0

    def take(self):
        """The keys of the given words since the last call."""
        keys = np.frombuffer((<char*>self.keys.data())[:8 * self.keys.size()], np.uint64)
        self.keys.clear()
        return keys
