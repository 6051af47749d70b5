"""Sets lemmas and morphology from a table of bounded size, which is filled as words are met."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport EdgePointer, list_best
from ..lattice.packed cimport PackedLattice
from ..native.cache cimport HashCache, Slot, expect, find
from ..native.hashing cimport extend
from ..native.simd cimport prefetch
from .docs cimport spell
from .setters cimport Setter, set_on, setter_of

from spacy.tokens import Token

cdef Setter TAG = setter_of(Token, "tag"), POS = setter_of(Token, "pos")
cdef Setter LEMMA = setter_of(Token, "lemma"), MORPH = setter_of(Token, "morph")


cdef struct Word:
    uint64_t key  # of its spelling and its tag
    uint64_t tag


@cython.final
cdef class LemmaCache:
    """`analyse(token, next_tag)` gives a (lemma id, MorphAnalysis) pair. With None for the next
    tag, it may give None to ask for it."""

    cdef readonly object vocab
    cdef object analyse
    cdef HashCache analyses

    def __init__(self, vocab, analyse):
        self.vocab, self.analyse, self.analyses = vocab, analyse, HashCache()

    def annotate(self, doc):
        cdef list tokens = list(doc)
        cdef vector[Word] words
        words.reserve(len(tokens) + 1)
        for token in tokens:
            words.push_back(self.word(token.orth, token.tag))
        self.write(tokens, &words)

    def tag_and_annotate(self, doc, PackedLattice lattice not None, tuple ids not None):
        """For a Doc just made from the lattice: set each label's (tag, pos) `ids` in the same visit
        to the tokens. False, with nothing set, if there are tokens between the words."""
        cdef vector[EdgePointer] best
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        if best.size() != <size_t>len(doc):
            return False
        cdef list tokens = list(doc)
        cdef vector[Word] words
        cdef size_t i
        words.reserve(best.size() + 1)
        for i in range(best.size()):
            with cython.boundscheck(True):
                tag, pos = ids[best[i].label]
            set_on(tokens[i], TAG, tag)
            set_on(tokens[i], POS, pos)
            words.push_back(self.word(spell(lattice, best[i]), tag))
        self.write(tokens, &words)
        return True

    cdef Word word(self, uint64_t spelling, uint64_t tag) noexcept:
        cdef uint64_t key = extend(extend(0, spelling), tag)
        expect(self.analyses, key)
        return Word(key, tag)

    cdef write(self, list tokens, vector[Word]* listed):
        listed.push_back(Word(0, 0))  # what follows the last
        cdef const Word* words = listed.data()
        cdef size_t n_tokens = len(tokens), i
        cdef Slot slot
        for i in range(n_tokens):
            prefetch(find(self.analyses, words[i].key).value)
        for i in range(n_tokens):
            token = tokens[i]
            slot = self.get(words[i].key, token, None)
            if slot.value == <void*>None:
                slot = self.get(extend(words[i].key, words[i + 1].tag), token, words[i + 1].tag)
            set_on(token, LEMMA, slot.number)
            set_on(token, MORPH, <object>slot.value)

    cdef Slot get(self, uint64_t key, token, next_tag) except *:
        if not find(self.analyses, key).value:
            lemma, morph = self.analyse(token, next_tag) or (0, None)
            self.analyses.put(key, lemma, morph)
        return find(self.analyses, key)[0]
