"""Turns a lattice's best path into a Doc's tokens and tags, through spaCy's public interface."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge
from ..lattice.packed cimport Packed
from ..lattice.tags cimport TagSet
from ..native.hashing cimport extend

from spacy.tokens import Doc

from ..conversion import GAP_POS, GAP_TAG, add_gap

cdef enum:
    CACHE_BITS = 17


@cython.final
cdef class DocMaker:
    """A Doc is made three times as fast from its words' ids as from their strings. So the ids of
    recent words are kept, in a table of fixed size."""

    cdef readonly object vocab
    cdef vector[uint64_t] spellings
    cdef list ids
    cdef uint64_t generation

    def __init__(self, vocab):
        self.vocab = vocab
        self.spellings.resize(1 << CACHE_BITS)
        self.ids = [None] * (1 << CACHE_BITS)

    def __reduce__(self):
        return DocMaker, (self.vocab,)

    def make(self, Packed lattice not None):
        try:
            return Doc(self.vocab, *self.lay_out(lattice, True))
        except KeyError:  # the end of a memory zone took strings away
            self.generation += 1
            return Doc(self.vocab, *self.lay_out(lattice, False))

    cdef tuple lay_out(self, Packed lattice, bint use_ids):
        cdef list words = [], spaces = []
        cdef const Edge* edge
        cdef int end = 0
        cdef size_t i
        for i in range(lattice.parts.header.n_edges):
            edge = lattice.parts.edges + i
            if not edge.best:
                continue
            if edge.start > end:
                add_gap(lattice.slice(end, edge.start), words, spaces)
            end = edge.end
            words.append(self.id_of(lattice, edge) if use_ids else lattice.slice(edge.start, end))
            spaces.append(False)
        if <size_t>end < lattice.parts.header.n_chars:
            add_gap(lattice.slice(end, lattice.parts.header.n_chars), words, spaces)
        return words, spaces

    cdef id_of(self, Packed lattice, const Edge* edge):
        """The word's id, or its string if the vocabulary may lack it."""
        cdef uint64_t spelling = extend(0, self.generation)
        cdef int i
        for i in range(edge.start, edge.end):
            spelling = extend(spelling, lattice.parts.text[i])
        cdef size_t place = spelling >> (64 - CACHE_BITS)
        if self.spellings[place] == spelling:
            return self.ids[place]
        word = lattice.slice(edge.start, edge.end)
        self.ids[place] = self.vocab.strings[word]
        self.spellings[place] = spelling
        return word


@cython.final
cdef class TagWriter:
    """For sentences, setting each token is faster than `Doc.from_array`."""

    cdef readonly object vocab
    cdef list tags, pos  # ids by label, and last for the tokens between words
    cdef bint has_tags, has_pos

    def __init__(self, vocab, TagSet tag_set not None):
        self.vocab = vocab
        add = vocab.strings.add
        self.tags = [add(tag, allow_transient=False) for tag in (*tag_set.tags, GAP_TAG)]
        self.pos = [add(pos, allow_transient=False) for pos in (*tag_set.pos, GAP_POS)]
        self.has_tags, self.has_pos = any(tag_set.tags), any(tag_set.pos)

    def write(self, doc, Packed lattice not None, Packed earlier=None):
        """Tag the tokens, if they are the words of the best path, and say whether they are. The
        tags that were `earlier`'s too, whose best path has the same words, are left alone."""
        cdef list tokens = list(doc)
        cdef vector[int] labels, old_labels
        if not find_labels(lattice, tokens, &labels):
            return False
        if earlier is not None:
            old_labels = best_labels(earlier)
        cdef size_t word = 0, i, label
        for i in range(labels.size() if self.has_tags else 0):
            word += labels[i] >= 0
            if earlier is not None and (labels[i] < 0 or labels[i] == old_labels.at(word - 1)):
                continue
            label = min(<size_t>labels[i], <size_t>len(self.tags) - 1)
            tokens[i].tag = self.tags[label]
            if self.has_pos:
                tokens[i].pos = self.pos[label]
        return True


def has_words(doc, Packed lattice not None):
    """Whether the Doc's tokens are the words of the lattice's best path."""
    cdef vector[int] labels
    return bool(find_labels(lattice, list(doc), &labels))


def compare_best(Packed one not None, Packed other not None):
    """Whether two lattices' best paths have the same words, and whether also the same labels."""
    cdef vector[int] ends = best_ends(one)
    cdef bint same_words = ends == best_ends(other)
    return same_words, same_words and best_labels(one) == best_labels(other)


cdef int find_labels(Packed lattice, list tokens, vector[int]* labels) except -1:
    """Give each token its word's label, or -1. False if a token has two words or part of one."""
    cdef Py_ssize_t n_tokens = len(tokens), token = 0
    cdef Py_ssize_t start = 0, next_start = 0
    cdef const Edge* edge
    cdef size_t i
    labels.assign(n_tokens, -1)
    for i in range(lattice.parts.header.n_edges):
        edge = lattice.parts.edges + i
        if not edge.best:
            continue
        if token == n_tokens or next_start > edge.start:
            return False
        while token < n_tokens and next_start < edge.end:
            token += 1
            start, next_start = next_start, tokens[token].idx if token < n_tokens else 0
        if start > edge.start:
            return False
        labels[0][token - 1] = edge.label
    return True


cdef vector[int] best_labels(Packed lattice):
    cdef vector[int] labels
    cdef size_t i
    labels.reserve(lattice.parts.header.n_edges)
    for i in range(lattice.parts.header.n_edges):
        if lattice.parts.edges[i].best:
            labels.push_back(lattice.parts.edges[i].label)
    return labels


cdef vector[int] best_ends(Packed lattice):
    cdef vector[int] ends
    cdef size_t i
    ends.reserve(lattice.parts.header.n_edges)
    for i in range(lattice.parts.header.n_edges):
        if lattice.parts.edges[i].best:
            ends.push_back(lattice.parts.edges[i].end)
    return ends
