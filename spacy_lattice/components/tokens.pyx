"""Turns a lattice's best path into a Doc, through spaCy's public interface."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge, EdgePointer, list_best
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
        cdef vector[EdgePointer] best
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        cdef vector[uint64_t] spellings = vector[uint64_t](best.size())
        cdef list words = [None] * <Py_ssize_t>best.size(), spaces = [False] * len(words)
        cdef size_t i
        for i in range(best.size() if use_ids else 0):
            spellings[i] = spell(lattice, best[i])
            expect(self.ids, spellings[i])
        cdef size_t covered = 0
        for i in range(best.size()):
            covered += best[i].end - best[i].start
            if use_ids:
                words[i] = self.id_of(lattice, best[i], spellings[i])
            else:
                words[i] = lattice.slice(best[i].start, best[i].end)
        if covered == lattice.parts.header.n_chars:
            return words, spaces
        return with_gaps(lattice, best, words)

    cdef id_of(self, Packed lattice, const Edge* edge, uint64_t spelling):
        """The word's id, or its string if the vocabulary may lack it."""
        cdef const Note* note = find(self.ids, spelling)
        if note.value:
            return note.number
        word = lattice.slice(edge.start, edge.end)
        self.ids.put(spelling, self.vocab.strings[word], None)
        return word


cdef tuple with_gaps(Packed lattice, vector[EdgePointer]& best, list path):
    """The words and spaces of a text that has whitespace around the words of its path."""
    cdef list words = [], spaces = []
    cdef int end = 0
    cdef size_t i
    for i in range(best.size()):
        if best[i].start > end:
            add_gap(lattice.slice(end, best[i].start), words, spaces)
        end = best[i].end
        words.append(path[i])
        spaces.append(False)
    if <size_t>end < lattice.parts.header.n_chars:
        add_gap(lattice.slice(end, lattice.parts.header.n_chars), words, spaces)
    return words, spaces
