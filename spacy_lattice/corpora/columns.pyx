"""Writes a lattice's best path as JSON or CoNLL-U, with no Python object for a word.

The output is that of jsonl.py and conllu_writing.py, which make the pieces for each tag and each
Form once, and which get the texts that need unusual escapes.
"""
cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.list cimport PyList_GET_ITEM
from libc.math cimport rint
from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from ..engine.stage cimport scratch
from ..lattice.graph cimport Edge, EdgePointer, Graph, list_best
from ..lattice.packed cimport PackedLattice
from ..lattice.viterbi cimport Marginals, forward_backward
from ..annotate.forms.chooser cimport Form
from ..native.simd cimport prefetch_object
from .utf8 cimport put_utf8

from unicodedata import is_normalized


cdef extern from "Python.h":
    bint Py_UNICODE_ISPRINTABLE(Py_UCS4 character)

cdef enum:
    CHUNK = 32  # a copy of fixed size is no call, so pieces and output are padded for it
    MAX_PIECES = 3
    ROOM_FOR_WORD = 64  # for its numbers and punctuation


# The head of a bytes object that has the pieces of output for a label or a Form.
cdef struct Pieces:
    uint32_t starts[MAX_PIECES + 1]

ctypedef const Pieces* PiecesPointer


cdef bytes pack_pieces(pieces):
    cdef Pieces head
    cdef string data = string(sizeof(Pieces), 0)
    cdef bytes piece
    cdef int i
    head.starts[0] = sizeof(Pieces)
    data.reserve(4 * CHUNK)
    for i in range(MAX_PIECES):
        piece = pieces[i] if i < len(pieces) else b""
        data.append(<char*>piece, len(piece))
        head.starts[i + 1] = data.size()
    memcpy(&data[0], &head, sizeof(Pieces))
    data.append(<size_t>CHUNK, <char>0)
    return data


cdef class ColumnWriter:
    """`labels` has a tuple of pieces for each label. Threads may share a writer, since no Python
    code runs between `begin` and `end`."""

    cdef list labels
    cdef vector[PiecesPointer] label_pieces, form_pieces
    cdef vector[EdgePointer] best
    cdef vector[char] memory

    def __init__(self, list labels not None):
        self.labels = list(map(pack_pieces, labels))
        for packed in self.labels:
            self.label_pieces.push_back(<Pieces*>PyBytes_AS_STRING(packed))

    cdef pieces_of(self, Form form):
        raise NotImplementedError

    cdef list prepare(self, list forms):
        """Their pieces. Forms lie all over memory, so each step asks for what the next reads."""
        cdef list made = [None] * len(forms)
        cdef Form form
        cdef Py_ssize_t i
        for i in range(len(forms)):
            prefetch_object(PyList_GET_ITEM(forms, i))
        for i in range(len(forms)):
            prefetch_object(<void*>(<Form?>forms[i]).made)
        for i in range(len(forms)):
            form = <Form>forms[i]
            if form.owner is not self:
                form.made, form.owner = pack_pieces(self.pieces_of(form)), self
            made[i] = form.made
        return made

    cdef char* begin(self, PackedLattice lattice, list made, size_t more) except NULL:
        """Room for the text twice, for each word and its pieces, and for `more`."""
        cdef const Pieces* pieces
        cdef size_t i
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &self.best)
        if made is not None and <size_t>len(made) != self.best.size():
            raise ValueError("there must be a form for each word")
        self.form_pieces.clear()
        for i in range(self.best.size()):
            pieces = self.label_pieces.at(self.best[i].label)
            more += ROOM_FOR_WORD + pieces.starts[<int>MAX_PIECES]
            if made is not None:
                pieces = <Pieces*>PyBytes_AS_STRING(made[i])
                self.form_pieces.push_back(pieces)
                more += pieces.starts[<int>MAX_PIECES]
        return scratch(self.memory, more + 8 * <size_t>lattice.parts.header.n_chars + 2 * CHUNK)

    cdef inline bytes end(self, char* out):
        return self.memory.data()[:out - self.memory.data()]


@cython.final
cdef class JsonWriter(ColumnWriter):
    """A label's pieces are its tag and pos, each with a comma and a space. `keys` are what stands
    before each list, and `dump` gives a string as JSON."""

    cdef vector[string] keys
    cdef size_t room_for_keys
    cdef object dump
    cdef Graph graph
    cdef Marginals marginals

    def __init__(self, labels, list keys not None, dump):
        super().__init__(labels)
        self.keys, self.dump, self.room_for_keys = keys, dump, sum(map(len, keys)) + len(keys)

    cdef pieces_of(self, Form form):
        lemma = self.item(form.lemma)
        norm = lemma if form.norm == form.lemma else self.item(form.norm)
        return lemma, self.item(form.reading), norm

    cdef bytes item(self, str text):
        cdef vector[char] memory = vector[char](4 * len(text) + 4)
        cdef char* out = put(memory.data(), b'"', 1)
        cdef Py_UCS4 character
        for character in text:
            if not character.isalnum():
                return f"{self.dump(text)}, ".encode()
            out = put_utf8(out, character)
        return memory.data()[:put(out, b'", ', 3) - memory.data()]

    def write(self, PackedLattice lattice not None, list forms, bytes opening):
        """With no `opening`, the text comes first."""
        cdef const uint32_t* text = lattice.parts.text
        cdef size_t size = lattice.parts.header.n_chars, column, i
        cdef bint unusual = False
        for i in range(size):
            unusual |= (text[i] < 0x20) | (text[i] == 0x85) | (text[i] | 1 == 0x2029)
        if unusual:
            return None
        cdef list made = None if forms is None else self.prepare(forms)
        cdef char* out = self.begin(lattice, made, self.room_for_keys + len(opening or b""))
        lattice.unpack(&self.graph)
        forward_backward(&self.graph, &self.marginals)
        if opening:
            out = put(out, opening, len(opening))
        else:
            out = put_string(put(out, b'{"text": ', 9), text, 0, size) - 2
        for column in range(self.keys.size()):
            out = put(out, self.keys[column].data(), self.keys[column].size())
            out = self.put_items(out, lattice, column) - 2 * (self.best.size() > 0)
            out = put(out, b"]", 1)
        return self.end(put(out, b"}\n", 2))

    cdef inline char* put_items(self, char* out, PackedLattice lattice, int column) noexcept:
        cdef const Edge* edge
        cdef const Pieces* pieces
        if column == 0:
            for edge in self.best:
                out = put_string(out, lattice.parts.text, edge.start, edge.end)
        elif column <= 2:
            for edge in self.best:
                out = put_piece(out, self.label_pieces[edge.label], column - 1)
        elif column == 3:
            for edge in self.best:
                out = put(put_number(put(out, b"[", 1), edge.start), b", ", 2)
                out = put(put_number(out, edge.end), b"], ", 3)
        elif column == 4:
            for edge in self.best:
                out = put_probability(out, self.marginals.edges[edge - lattice.parts.edges])
                out = put(out, b", ", 2)
        else:
            for pieces in self.form_pieces:
                out = put_piece(out, pieces, column - 5)
        return out


@cython.final
cdef class ConlluWriter(ColumnWriter):
    """A label's piece is the columns between LEMMA and MISC. `columns_of(form)` gives its lemma,
    and its attributes with a bar after each."""

    cdef object columns_of

    def __init__(self, labels, columns_of):
        super().__init__(labels)
        self.columns_of = columns_of

    cdef pieces_of(self, Form form):
        return [(<str?>column).encode() for column in self.columns_of(form)]

    def write(self, PackedLattice lattice not None, list forms, str line not None, sent_id):
        cdef const uint32_t* text = lattice.parts.text
        cdef size_t size = lattice.parts.header.n_chars, i
        cdef const Edge* edge
        cdef char* attributes
        cdef int gap
        if not is_normalized("NFC", line):
            return None
        cdef bytes comments = f"# sent_id = {sent_id}\n# text = ".encode()
        cdef list made = None if forms is None else self.prepare(forms)
        cdef char* out = put(self.begin(lattice, made, len(comments)), comments, len(comments))
        cdef size_t count = self.best.size()
        if not count or self.best[0].start:
            return None
        out = put(put_text(out, text, 0, size), b"\n", 1)
        for i in range(count):
            edge = self.best[i]
            gap = (self.best[i + 1].start if i + 1 < count else <int>size) - edge.end
            if not is_plain(text, edge) or gap > (i + 1 < count):
                return None
            out = put(put_number(out, i + 1), b"\t", 1)
            out = put(put_text(out, text, edge.start, edge.end), b"\t", 1)
            out = put(out, b"_", 1) if made is None else put_piece(out, self.form_pieces[i], 0)
            out = attributes = put_piece(out, self.label_pieces[edge.label], 0)
            out = out if made is None else put_piece(out, self.form_pieces[i], 1)
            if not gap:
                out = put(out, b"SpaceAfter=No\n", 14)
            elif text[edge.end] == 0x3000:
                out = put(out, b"SpacesAfter=\\u3000\n", 19)
            elif text[edge.end] != c" ":
                return None
            else:
                out = put(out - 1, b"\n", 1) if out > attributes else put(out, b"_\n", 2)
        return self.end(put(out, b"\n", 1))


cdef inline char* put(char* out, const char* data, size_t size) noexcept:
    memcpy(out, data, size)
    return out + size


cdef inline char* put_piece(char* out, const Pieces* pieces, int number) noexcept:
    cdef const char* data = <const char*>pieces + pieces.starts[number]
    cdef size_t size = pieces.starts[number + 1] - pieces.starts[number]
    memcpy(out, data, CHUNK)
    if size > CHUNK:
        memcpy(out, data, size)
    return out + size


cdef inline char* put_text(char* out, const uint32_t* text, int start, int end) noexcept:
    for start in range(start, end):
        out = put_utf8(out, text[start])
    return out


cdef inline char* put_string(char* out, const uint32_t* text, int start, int end) noexcept:
    """As an item of a JSON list."""
    out = put(out, b'"', 1)
    for start in range(start, end):
        if text[start] in (c'"', c"\\"):
            out = put(out, b"\\", 1)
        out = put_utf8(out, text[start])
    return put(out, b'", ', 3)


cdef inline char* put_number(char* out, uint32_t number) noexcept:
    if number >= 100:
        out, number = put_number(out, number // 100), number % 100
        out[0], out[1] = c"0" + number // 10, c"0" + number % 10
        return out + 2
    out[0] = c"0" + number // 10
    out[number >= 10] = c"0" + number % 10
    return out + 1 + (number >= 10)


cdef inline char* put_probability(char* out, double value) noexcept:
    """To four places, of which only the first may be a final zero."""
    cdef uint32_t steps = <int>rint(10000 * min(value, 1.0))
    out[0], out[1], out[2] = c"0" + steps // 10000, c".", c"0" + steps // 1000 % 10
    out[3], out[4], out[5] = c"0" + steps // 100 % 10, c"0" + steps // 10 % 10, c"0" + steps % 10
    return out + 3 + (steps % 1000 != 0) + (steps % 100 != 0) + (steps % 10 != 0)


cdef inline bint is_plain(const uint32_t* text, const Edge* edge) noexcept:
    cdef int i
    for i in range(edge.start, edge.end):
        if not 0x3000 < text[i] < 0xFEFF:
            if text[i] in (c" ", c"\\") or not Py_UNICODE_ISPRINTABLE(text[i]):
                return False
    return True
