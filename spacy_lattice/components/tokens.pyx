"""Turns a lattice's best path into a Doc's tokens and tags, through spaCy's public interface."""
cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge
from ..lattice.packed cimport Packed
from ..lattice.tags cimport TagSet
from ..native.hashing cimport extend

import numpy as np
from spacy.attrs import IDX, POS, TAG
from spacy.tokens import Doc

from ..conversion import GAP_POS, GAP_TAG, add_gap

cdef enum:
    CACHE_BITS = 17

cdef object ndarray = np.ndarray, uint64 = np.dtype(np.uint64)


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
    cdef readonly object vocab
    cdef vector[uint64_t] tags, pos  # by label, and last for the tokens between words
    cdef list attributes

    def __init__(self, vocab, TagSet tag_set not None):
        self.vocab = vocab
        add = vocab.strings.add
        self.tags = [add(tag, allow_transient=False) for tag in (*tag_set.tags, GAP_TAG)]
        self.pos = [add(pos, allow_transient=False) for pos in (*tag_set.pos, GAP_POS)]
        self.attributes = [TAG, POS][:any(tag_set.tags) + any(tag_set.pos)]

    def write(self, doc, bytes labels not None):
        """Set the tags that `labels_by_token` found."""
        cdef size_t n_tokens = len(labels) // 4, n_attributes = len(self.attributes), i, label
        if not n_tokens or not n_attributes:
            return
        cdef bytes memory = PyBytes_FromStringAndSize(NULL, 16 * n_tokens)
        cdef uint64_t* values = <uint64_t*><char*>memory
        for i in range(n_tokens):
            label = min((<const uint32_t*><char*>labels)[i], self.tags.size() - 1)
            values[i], values[n_tokens + i] = self.tags[label], self.pos[label]
        # Column by column, as spaCy wants it, so that it makes no copy.
        array = ndarray((n_tokens, n_attributes), uint64, memory, 0, None, "F")
        doc.from_array(self.attributes, array)


def token_starts(doc):
    return doc.to_array(IDX)


def labels_by_token(Packed lattice not None, starts):
    """The label of each token's word, or None if the tokens are not the best path's words."""
    cdef Py_buffer view
    PyObject_GetBuffer(starts, &view, PyBUF_SIMPLE)
    cdef const uint64_t* offsets = <const uint64_t*>view.buf
    cdef size_t n_tokens = view.len // 8, token = 0, i
    cdef vector[uint32_t] labels = vector[uint32_t](n_tokens, 0xFFFFFFFFU)
    cdef const Edge* edge
    try:
        for i in range(lattice.parts.header.n_edges):
            edge = lattice.parts.edges + i
            if not edge.best:
                continue
            if token == n_tokens or offsets[token] > <uint64_t>edge.start:
                return None
            while token < n_tokens and offsets[token] < <uint64_t>edge.end:
                token += 1
            if offsets[token - 1] > <uint64_t>edge.start:
                return None
            labels[token - 1] = edge.label
    finally:
        PyBuffer_Release(&view)
    return (<char*>labels.data())[:4 * n_tokens]
