"""Makes a Doc of a path's words, and writes its tokens' attributes a column at a time."""
cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...lattice.words cimport spell
from ...native.cache cimport HashCache, expect, find
from ...native.strings cimport make_string
from .lexemes cimport LexemeMaker

import numpy as np
from spacy.attrs import IDX, NORM, ORTH
from spacy.tokens import Doc

from ...conversion import add_gap

cdef object ndarray = np.ndarray, uint64 = np.dtype(np.uint64)


@cython.final
cdef class TokenColumns:
    """Token attributes that wait to be written to a Doc together, since a call of `from_array`
    costs more than all the tokens of a sentence."""

    def __cinit__(self, doc, TaggedWords path not None):
        self.doc, self.path, self.attributes = doc, path, []

    @staticmethod
    def of(doc, TaggedWords path not None):
        """None unless the Doc's tokens are the path's words, and what lies between them."""
        cdef TokenColumns columns = TokenColumns(doc, path)
        cdef vector[uint64_t] starts = read_column(doc, IDX)
        cdef size_t at = 0, i
        columns.places.assign(starts.size(), -1)
        for i in range(path.spans.size()):
            if at == starts.size() or starts[at] > <uint64_t>path.spans[i].start:
                return None
            while at < starts.size() and starts[at] < <uint64_t>path.spans[i].end:
                at += 1
            if starts[at - 1] > <uint64_t>path.spans[i].start:
                return None
            columns.places[at - 1] = i
        return columns

    cdef uint64_t* add(self, attribute) except NULL:
        """Room for a value for each token, until the next call. They are 0 at first."""
        self.attributes.append(attribute)
        self.values.resize(self.places.size() * len(self.attributes) + 1)
        return &self.values[self.places.size() * (len(self.attributes) - 1)]

    cdef drop_if_empty(self):
        """Of the column that was added last, as is `keep_earlier`."""
        cdef size_t first = self.places.size() * (len(self.attributes) - 1), i
        for i in range(self.places.size()):
            if self.values[first + i]:
                return
        self.attributes.pop()

    cdef keep_earlier(self):
        """Let the values that other components have set stay."""
        if self.is_new:
            return
        cdef size_t last = len(self.attributes) - 1, i
        cdef vector[uint64_t] earlier = read_column(self.doc, self.attributes[last])
        cdef bint is_norm = self.attributes[last] == NORM  # which is the lexeme's until it is set
        for i in range(min(self.places.size(), earlier.size())):
            if earlier[i] and not (is_norm and earlier[i] == self.doc[i].lex.norm):
                self.values[self.places.size() * last + i] = earlier[i]

    def is_written(self):
        """Whether the Doc already has these values."""
        if not self.attributes:
            return False
        return self.doc.to_array(self.attributes).tobytes("F") == self.as_bytes()

    def write(self):
        if self.places.size() and self.attributes:
            # Column by column, as spaCy wants it, so that it makes no copy.
            shape, memory = (self.places.size(), len(self.attributes)), self.as_bytes()
            self.doc.from_array(self.attributes, ndarray(shape, uint64, memory, 0, None, "F"))
        return self.doc

    cdef bytes as_bytes(self):
        return (<char*>self.values.data())[:8 * self.places.size() * len(self.attributes)]

    cdef const uint64_t* read_orths(self) except? NULL:
        if self.orths.size() != self.places.size():
            self.orths = read_column(self.doc, ORTH)
        return self.orths.data()


cdef vector[uint64_t] read_column(doc, attribute) except *:
    cdef bytes memory = doc.to_array(attribute).tobytes()
    cdef vector[uint64_t] values
    values.assign(<uint64_t*><char*>memory, <uint64_t*><char*>memory + len(memory) // 8)
    return values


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

    def add_words(self, paths):
        """Put their words into the vocabulary. `make` does so if need be."""
        cdef vector[uint64_t] spellings
        cdef TaggedWords path
        cdef dict new = {}
        cdef size_t i
        for path in paths:
            self.spell_path(<TaggedWords?>path, &spellings)
            for i in range(spellings.size()):
                if not find(self.ids, spellings[i]).value:
                    new[path.word(i)] = spellings[i]
        for spelling, orth in zip(new.values(), self.lexemes.add(list(new))):
            self.ids.put(spelling, orth, None)

    cdef void spell_path(self, TaggedWords path, vector[uint64_t]* spellings) except *:
        cdef size_t i
        spellings.resize(path.spans.size())
        for i in range(spellings.size()):
            spellings[0][i] = spell(path, i)
            expect(self.ids, spellings[0][i])

    def make(self, TaggedWords path not None):
        """The TokenColumns of a new Doc."""
        try:
            return self.lay_out(path, True)
        except KeyError:  # the end of a memory zone took strings away
            self.ids.clear()
            return self.lay_out(path, False)

    cdef TokenColumns lay_out(self, TaggedWords path, bint use_ids):
        cdef TokenColumns columns = TokenColumns(None, path)
        cdef size_t size = path.spans.size(), i
        cdef list words = [None] * <Py_ssize_t>size, spaces = [False] * len(words)
        cdef int covered = 0
        cdef bint has_added = False
        self.spell_path(path, &columns.orths)
        columns.places.resize(size)
        for i in range(size):
            covered += path.spans[i].end - path.spans[i].start
            if not has_added and not find(self.ids, columns.orths[i]).value:
                self.add_words([path])
                has_added = True
            slot, columns.places[i] = find(self.ids, columns.orths[i]), i
            if use_ids and slot.value:
                words[i] = columns.orths[i] = slot.number
            else:
                words[i] = path.word(i)
                columns.orths[i] = self.vocab.strings[words[i]]
        if covered != path.length:
            words, spaces = with_gaps(path, words, &columns.places)
        columns.doc, columns.is_new = Doc(self.vocab, words, spaces), True
        return columns


cdef tuple with_gaps(TaggedWords path, list words, vector[int]* places):
    """The tokens and spaces of a text that has whitespace around its words."""
    cdef list tokens = [], spaces = []
    cdef int end = 0, start
    cdef size_t i
    places.clear()
    for i in range(path.spans.size() + 1):
        start = path.spans[i].start if i < path.spans.size() else path.length
        if start > end:
            add_gap(make_string(path.characters + end, start - end), tokens, spaces)
            places.resize(len(tokens), -1)
        if i < path.spans.size():
            end = path.spans[i].end
            tokens.append(words[i])
            spaces.append(False)
            places.push_back(i)
    return tokens, spaces
