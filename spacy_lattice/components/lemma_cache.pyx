"""Sets lemmas and morphology from a table of fixed size, which is filled as words are met."""
cimport cython
from libc.stdint cimport uint64_t

from ..native.hashing cimport extend
from ..native.memo cimport Memo


@cython.final
cdef class LemmaCache:
    """`analyse(token, next_tag)` gives a (lemma id, MorphAnalysis) pair. With None for the next
    tag, it may give None to ask for it."""

    cdef readonly object vocab
    cdef object analyse
    cdef Memo analyses

    def __init__(self, vocab, analyse):
        self.vocab, self.analyse, self.analyses = vocab, analyse, Memo()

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
        cdef void* known = self.analyses.find(key).value
        if known:
            return <object>known
        analysis = self.analyse(token, next_tag)
        self.analyses.put(key, analysis)
        return analysis
