cimport cython

from ..characters.alphabet cimport Alphabet
from ..characters.line cimport Line
from ..characters.rules cimport Rules
from ..lattice.tags cimport TagSet
from ..lexicons.lexicon cimport Lexicon
from ..lexicons.user_matcher cimport UserWordMatcher
from .stage cimport Work


@cython.final
cdef class Scanner:
    cdef readonly Alphabet alphabet
    cdef readonly Lexicon lexicon
    cdef readonly TagSet tags
    cdef readonly Rules rules
    cdef readonly UserWordMatcher user_words

    cdef int read(self, Work* work, int start, int end, bint rules) except -1 nogil
    cdef int apply_given(self, Work* work, int end) except -1 nogil
    cdef void part_scripts(self, Line* line) noexcept nogil
    cdef int annotate(self, Work* work) except -1 nogil
