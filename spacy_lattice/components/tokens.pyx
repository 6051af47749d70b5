"""Turns a lattice's best path into a Doc, through spaCy's public interface."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge
from ..lattice.packed cimport Packed
from ..native.memo cimport Memo, Note, expect, find

from spacy.tokens import Doc

from ..conversion import add_gap


@cython.final
cdef class DocMaker:
    """A Doc is made three times as fast from its words' ids as from their strings. So the ids of
    recent words are kept."""

    cdef readonly object vocab
    cdef Memo ids

    def __init__(self, vocab):
        self.vocab, self.ids = vocab, Memo()

    def __reduce__(self):
        return DocMaker, (self.vocab,)

    def make(self, Packed lattice not None):
        try:
            return Doc(self.vocab, *self.lay_out(lattice, True))
        except KeyError:  # the end of a memory zone took strings away
            self.ids.clear()
            return Doc(self.vocab, *self.lay_out(lattice, False))

    cdef tuple lay_out(self, Packed lattice, bint use_ids):
        cdef list words = [], spaces = []
        cdef const Edge* edge
        cdef int end = 0
        cdef size_t i
        cdef vector[uint64_t] spellings = vector[uint64_t](lattice.parts.header.n_edges)
        for i in range(lattice.parts.header.n_edges if use_ids else 0):
            if lattice.parts.edges[i].best:
                spellings[i] = spell(lattice, lattice.parts.edges + i)
                expect(self.ids, spellings[i])
        for i in range(lattice.parts.header.n_edges):
            edge = lattice.parts.edges + i
            if not edge.best:
                continue
            if edge.start > end:
                add_gap(lattice.slice(end, edge.start), words, spaces)
            end = edge.end
            if use_ids:
                words.append(self.id_of(lattice, edge, spellings[i]))
            else:
                words.append(lattice.slice(edge.start, end))
            spaces.append(False)
        if <size_t>end < lattice.parts.header.n_chars:
            add_gap(lattice.slice(end, lattice.parts.header.n_chars), words, spaces)
        return words, spaces

    cdef id_of(self, Packed lattice, const Edge* edge, uint64_t spelling):
        """The word's id, or its string if the vocabulary may lack it."""
        cdef const Note* note = find(self.ids, spelling)
        if note.value:
            return note.number
        word = lattice.slice(edge.start, edge.end)
        self.ids.put(spelling, self.vocab.strings[word], None)
        return word
