"""Sets lemmas and morphology from a table of bounded size, which is filled as words are met."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..native.hashing cimport extend
from ..native.memo cimport Memo, Note, expect, find
from ..native.simd cimport prefetch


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
        cdef size_t n_tokens = len(tokens), i
        cdef vector[uint64_t] memory = vector[uint64_t](2 * n_tokens + 1)
        cdef uint64_t* keys = memory.data()
        cdef uint64_t* tags = keys + n_tokens  # and a 0 after the last
        cdef Note note
        for i in range(n_tokens):
            tags[i] = tokens[i].tag
            keys[i] = extend(extend(0, tokens[i].orth), tags[i])
            expect(self.analyses, keys[i])
        for i in range(n_tokens):
            prefetch(find(self.analyses, keys[i]).value)
        for i in range(n_tokens):
            token = tokens[i]
            note = self.get(keys[i], token, None)
            if note.value == <void*>None:
                note = self.get(extend(keys[i], tags[i + 1]), token, tags[i + 1])
            token.lemma, token.morph = note.number, <object>note.value

    cdef Note get(self, uint64_t key, token, next_tag) except *:
        if not find(self.analyses, key).value:
            lemma, morph = self.analyse(token, next_tag) or (0, None)
            self.analyses.put(key, lemma, morph)
        return find(self.analyses, key)[0]
