"""Sets lemmas and morphology from a table of fixed size, which is filled as words are met."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..native.hashing cimport extend

cdef enum:
    CACHE_BITS = 17


@cython.final
cdef class LemmaCache:
    """`analyse(token, next_tag)` gives a (lemma id, MorphAnalysis) pair. With None for the next
    tag, it may give None to ask for it."""

    cdef readonly object vocab
    cdef object analyse
    cdef vector[uint64_t] keys
    cdef list analyses

    def __init__(self, vocab, analyse):
        self.vocab, self.analyse = vocab, analyse
        self.keys.resize(1 << CACHE_BITS)
        self.analyses = [None] * (1 << CACHE_BITS)

    def annotate(self, doc):
        cdef list tokens = list(doc)
        cdef uint64_t key
        cdef tuple analysis
        next_tag = 0
        for token in reversed(tokens):
            tag = token.tag
            key = extend(extend(0, token.orth), tag)
            analysis = self.get(key, token, None)
            if analysis is None:
                analysis = self.get(extend(key, next_tag), token, next_tag)
            token.lemma, token.morph = analysis
            next_tag = tag

    cdef get(self, uint64_t key, token, next_tag):
        cdef size_t place = key >> (64 - CACHE_BITS)
        if self.keys[place] == key:
            return self.analyses[place]
        analysis = self.analyse(token, next_tag)
        self.keys[place], self.analyses[place] = key, analysis
        return analysis
