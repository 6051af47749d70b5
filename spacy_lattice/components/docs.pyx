"""Turns a lattice's best path into a Doc and its tags, through spaCy's public interface."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge, EdgePointer, list_best
from ..lattice.packed cimport PackedLattice
from ..lattice.tags cimport TagSet
from ..native.cache cimport HashCache, Slot, expect, find
from ..native.hashing cimport extend
from .lexemes cimport LexemeMaker

import numpy as np
from spacy.attrs import IDX, POS, TAG
from spacy.tokens import Doc

from ..conversion import GAP_POS, GAP_TAG, add_gap
from .zones import ZoneWatch

cdef object ndarray = np.ndarray, uint64 = np.dtype(np.uint64)


@cython.final
cdef class Columns:
    """Token attributes that wait to be written to a Doc together, since a call of `from_array`
    costs more than all the tokens of a sentence."""

    def __init__(self, doc):
        self.doc, self.size, self.attributes = doc, len(doc), []

    cdef uint64_t* add(self, attribute) except NULL:
        """Room for a value for each token, until the next call."""
        self.attributes.append(attribute)
        self.values.resize(self.size * len(self.attributes) + 1)
        return &self.values[self.size * (len(self.attributes) - 1)]

    def write(self):
        cdef size_t n_attributes = len(self.attributes)
        if self.size and n_attributes:
            memory = (<char*>self.values.data())[:8 * self.size * n_attributes]
            # Column by column, as spaCy wants it, so that it makes no copy.
            array = ndarray((self.size, n_attributes), uint64, memory, 0, None, "F")
            self.doc.from_array(self.attributes, array)


@cython.final
cdef class DocMaker:
    """A Doc is made three times as fast from its words' ids as from their strings. So the ids of
    recent words are kept."""

    cdef readonly object vocab
    cdef HashCache ids
    cdef LexemeMaker lexemes

    def __init__(self, vocab):
        self.vocab, self.ids, self.lexemes = vocab, HashCache(), LexemeMaker(vocab)

    def __reduce__(self):
        return DocMaker, (self.vocab,)

    def add_words(self, list lattices not None):
        """Put the words of their best paths into the vocabulary. `make` does so if need be."""
        cdef vector[EdgePointer] best
        cdef vector[uint64_t] spellings
        cdef PackedLattice lattice
        cdef dict new = {}
        cdef size_t i
        for lattice in lattices:
            list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
            self.spell_path(lattice, best, &spellings)
            for i in range(best.size()):
                if not find(self.ids, spellings[i]).value:
                    new[lattice.slice(best[i].start, best[i].end)] = spellings[i]
        for spelling, orth in zip(new.values(), self.lexemes.add(list(new))):
            self.ids.put(spelling, orth, None)

    cdef void spell_path(
        self, PackedLattice lattice, vector[EdgePointer]& best, vector[uint64_t]* spellings
    ) except *:
        cdef size_t i
        spellings.resize(best.size())
        for i in range(best.size()):
            spellings[0][i] = spell(lattice, best[i])
            expect(self.ids, spellings[0][i])

    def make(self, PackedLattice lattice not None):
        """The Columns of a new Doc."""
        try:
            return self.lay_out(lattice, True)
        except KeyError:  # the end of a memory zone took strings away
            self.ids.clear()
            return self.lay_out(lattice, False)

    cdef Columns lay_out(self, PackedLattice lattice, bint use_ids):
        cdef Columns columns = Columns.__new__(Columns)
        cdef vector[EdgePointer] best
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        cdef size_t size = best.size(), i
        cdef list words = [None] * <Py_ssize_t>size, spaces = [False] * len(words)
        cdef const Slot* slot
        columns.starts.resize(size)
        columns.labels.resize(size)
        self.spell_path(lattice, best, &columns.orths)
        cdef size_t covered = 0
        cdef bint has_added = False
        for i in range(size):
            covered += best[i].end - best[i].start
            columns.starts[i], columns.labels[i] = best[i].start, best[i].label
            if not has_added and not find(self.ids, columns.orths[i]).value:
                self.add_words([lattice])
                has_added = True
            slot = find(self.ids, columns.orths[i])
            if use_ids and slot.value:
                words[i] = columns.orths[i] = slot.number
            else:
                words[i] = lattice.slice(best[i].start, best[i].end)
                columns.orths[i] = self.vocab.strings[words[i]]
        if covered != lattice.parts.header.n_chars:
            words, spaces = with_gaps(lattice, best, words)
        columns.doc, columns.attributes = Doc(self.vocab, words, spaces), []
        columns.size, columns.is_path = len(words), <size_t>len(words) == size
        return columns


cdef inline uint64_t spell(PackedLattice lattice, const Edge* edge) noexcept:
    cdef uint64_t spelling = 0
    cdef int i
    for i in range(edge.start, edge.end):
        spelling = extend(spelling, lattice.parts.text[i])
    return spelling


cdef tuple with_gaps(PackedLattice lattice, vector[EdgePointer]& best, list path):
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


@cython.final
cdef class TagWriter:
    cdef readonly object vocab, zone
    cdef vector[uint64_t] tags, pos  # ids by label, and last for the tokens between words
    cdef list attributes

    def __init__(self, vocab, TagSet tag_set not None):
        self.vocab, self.zone = vocab, ZoneWatch(vocab)
        self.zone.note_new_ids()
        add = vocab.strings.add
        self.tags = [add(tag, allow_transient=False) for tag in (*tag_set.tags, GAP_TAG)]
        self.pos = [add(pos, allow_transient=False) for pos in (*tag_set.pos, GAP_POS)]
        self.attributes = [TAG, POS][:any(tag_set.tags) + any(tag_set.pos)]

    def write(self, doc, PackedLattice lattice not None, bint known=False):
        """Tag the tokens if they are the words of the best path, and say whether they are. The
        caller may have it `known` that they are."""
        cdef Columns columns = Columns(doc)
        cdef vector[int]* labels = &columns.labels
        if not (known and list_labels(lattice, doc, labels) or find_labels(lattice, doc, labels)):
            return False
        self.add_labels(columns)
        columns.write()
        return True

    def add_to(self, Columns columns not None, PackedLattice lattice not None):
        """For a Doc that was just made from the lattice."""
        if columns.is_path or find_labels(lattice, columns.doc, &columns.labels):
            self.add_labels(columns)

    cdef add_labels(self, Columns columns):
        cdef const uint64_t* ids = self.tags.data()
        cdef uint64_t* values
        cdef size_t i
        for attribute in self.attributes:
            values = columns.add(attribute)
            for i in range(columns.size):
                values[i] = ids[min(<size_t>columns.labels[i], self.tags.size() - 1)]
            ids = self.pos.data()


def has_words(doc, PackedLattice lattice not None):
    """Whether the Doc's tokens are the words of the lattice's best path."""
    cdef vector[int] labels
    return bool(find_labels(lattice, doc, &labels))


def compare_best(PackedLattice one not None, PackedLattice other not None):
    """Whether two lattices' best paths have the same words, and whether also the same labels."""
    cdef const Edge* ours = one.parts.edges
    cdef const Edge* theirs = other.parts.edges
    cdef const Edge* last = theirs + other.parts.header.n_edges
    cdef bint same_labels = True
    cdef size_t i
    for i in range(one.parts.header.n_edges):
        if ours[i].best:
            while theirs < last and not theirs.best:
                theirs += 1
            if theirs == last or theirs.end != ours[i].end:
                return False, False
            same_labels &= theirs.label == ours[i].label
            theirs += 1
    return True, same_labels


cdef int list_labels(PackedLattice lattice, doc, vector[int]* labels) except -1:
    """Give each token the next word's label. False if there are tokens between the words."""
    cdef vector[EdgePointer] best
    cdef size_t i
    list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
    labels.resize(best.size())
    for i in range(best.size()):
        labels[0][i] = best[i].label
    return labels.size() == <size_t>len(doc)


cdef int find_labels(PackedLattice lattice, doc, vector[int]* labels) except -1:
    """Give each token its word's label, or -1. False if a token has two words or part of one."""
    cdef bytes memory = doc.to_array(IDX).tobytes()
    cdef const uint64_t* starts = <uint64_t*><char*>memory
    cdef size_t n_tokens = len(memory) // 8, at = 0, i
    labels.assign(n_tokens, -1)
    cdef const Edge* edge
    for i in range(lattice.parts.header.n_edges):
        edge = lattice.parts.edges + i
        if not edge.best:
            continue
        if at == n_tokens or starts[at] > <uint64_t>edge.start:
            return False
        while at < n_tokens and starts[at] < <uint64_t>edge.end:
            at += 1
        if starts[at - 1] > <uint64_t>edge.start:
            return False
        labels[0][at - 1] = edge.label
    return True
