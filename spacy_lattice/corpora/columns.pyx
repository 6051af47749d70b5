"""Writes a lattice's best path as JSON or CoNLL-U, with no Python object for a word.

The output is that of jsonl.py and conllu_writing.py, which make the pieces for each tag and each
Form once, and which get the texts that need unusual escapes.
"""
cimport cython
from cpython.list cimport PyList_GET_ITEM
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.math cimport rint
from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge, EdgePointer, Graph, list_best
from ..lattice.packed cimport PackedLattice
from ..lattice.viterbi cimport Marginals, forward_backward
from ..lemmas.chooser cimport Form
from ..native.simd cimport prefetch
from .utf8 cimport put_utf8

from unicodedata import is_normalized


cdef extern from "Python.h":
    bint Py_UNICODE_ISPRINTABLE(Py_UCS4 character)


@cython.final
cdef class Output:
    cdef vector[char] memory
    cdef size_t size

    cdef inline char* room(self, size_t more) except NULL:
        if self.size + more >= self.memory.size():
            self.memory.resize(2 * (self.size + more) + 4096)
        return self.memory.data() + self.size

    cdef inline int put(self, bytes data) except -1:
        memcpy(self.room(len(data)), <char*>data, len(data))
        self.size += len(data)
        return 0

    cdef inline int put_marks(self, char first, char second=0) except -1:
        cdef char* out = self.room(2)
        out[0], out[1] = first, second
        self.size += 1 + (second != 0)
        return 0

    cdef inline int put_text(self, const uint32_t* text, int start, int end, bint quoted) except -1:
        cdef char* out = self.room(4 * <size_t>(end - start))
        for start in range(start, end):
            if quoted and text[start] in (c'"', c"\\"):
                out = put_utf8(out, c"\\")
            out = put_utf8(out, text[start])
        self.size = out - self.memory.data()
        return 0

    cdef inline int put_number(self, size_t number) except -1:
        cdef size_t digits = 1, rest = number // 10
        while rest:
            digits, rest = digits + 1, rest // 10
        cdef char* out = self.room(digits)
        self.size += digits
        while digits:
            digits -= 1
            out[digits], number = c"0" + number % 10, number // 10
        return 0

    cdef int put_probability(self, double value) except -1:
        cdef int steps = <int>rint(10000 * min(value, 1.0)), unit = 1000
        cdef char* out = self.room(6)
        out[0], out[1] = c"0" + steps // 10000, c"."
        steps, out = steps % 10000, out + 2
        while steps or unit == 1000:
            out[0], steps = c"0" + steps // unit, steps % unit
            unit, out = unit // 10, out + 1
        self.size = out - self.memory.data()
        return 0

    cdef bytes take(self):
        return self.memory.data()[:self.size]


cdef class ColumnWriter:
    """`labels` has a tuple of pieces for each label, and `pieces_of(form)` makes one for a Form."""

    cdef list labels
    cdef object pieces_of

    def __init__(self, list labels not None, pieces_of):
        self.labels, self.pieces_of = labels, pieces_of

    @cython.boundscheck(True)
    cdef inline bytes label_piece(self, const Edge* edge, int number):
        return (<tuple?>self.labels[edge.label])[number]

    cdef list form_pieces(self, list forms):
        """Forms lie all over memory, so each step asks for all that the next one reads."""
        cdef list made = []
        cdef Form form
        cdef Py_ssize_t i, k
        for i in range(len(forms)):
            prefetch(PyList_GET_ITEM(forms, i))
        for form in forms:
            if form.owner is not self:
                form.made, form.owner = tuple(self.pieces_of(form)), self
            made.append(form.made)
        for i in range(len(made)):
            for k in range(len(<tuple>made[i])):
                prefetch(PyTuple_GET_ITEM(<tuple>made[i], k))
        return made


@cython.boundscheck(True)
cdef inline bytes piece(list pieces, size_t place, int number):
    return (<tuple>pieces[place])[number]


@cython.final
cdef class JsonWriter(ColumnWriter):
    """A label's pieces are its tag and pos, and a Form's are its lemma, reading and norm."""

    def write(self, PackedLattice lattice not None, list forms, bytes opening, list keys not None):
        """`keys` are what stands before each list. With no `opening`, the text comes first."""
        cdef const uint32_t* text = lattice.parts.text
        cdef vector[EdgePointer] best
        cdef Graph graph
        cdef Marginals marginals
        cdef Output out = Output()
        cdef size_t i
        cdef int column = 0
        for i in range(lattice.parts.header.n_chars):
            if text[i] < 0x20 or text[i] in (0x85, 0x2028, 0x2029):
                return None
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        cdef list pieces = self.form_pieces(forms or [])
        lattice.unpack(&graph)
        forward_backward(&graph, &marginals)
        out.put(opening or b'{"text": "')
        if not opening:
            out.put_text(text, 0, lattice.parts.header.n_chars, True)
            out.put_marks(c'"')
        for key in keys:
            out.put(key)
            for i in range(best.size()):
                if column == 0:
                    out.put_marks(c'"')
                    out.put_text(text, best[i].start, best[i].end, True)
                    out.put_marks(c'"')
                elif column <= 2:
                    out.put(self.label_piece(best[i], column - 1))
                elif column == 3:
                    out.put_marks(c"[")
                    out.put_number(best[i].start)
                    out.put_marks(c",", c" ")
                    out.put_number(best[i].end)
                    out.put_marks(c"]")
                elif column == 4:
                    out.put_probability(marginals.edges[best[i] - lattice.parts.edges])
                else:
                    out.put(piece(pieces, i, column - 5))
                out.put_marks(c",", c" ")
            out.size -= 2 * (best.size() > 0)
            out.put_marks(c"]")
            column += 1
        out.put(b"}\n")
        return out.take()


@cython.final
cdef class ConlluWriter(ColumnWriter):
    """A label's piece is the columns between LEMMA and MISC. A Form's are its lemma, and its
    attributes with a bar after each."""

    def write(self, PackedLattice lattice not None, list forms, str line not None, str sent_id):
        cdef const uint32_t* text = lattice.parts.text
        cdef size_t size = lattice.parts.header.n_chars, i
        cdef vector[EdgePointer] best
        cdef Output out = Output()
        cdef int gap
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        if best.empty() or best[0].start or not is_normalized("NFC", line):
            return None
        cdef list pieces = self.form_pieces(forms or [])
        out.put(f"# sent_id = {sent_id}\n# text = ".encode())
        out.put_text(text, 0, size, False)
        out.put(b"\n")
        for i in range(best.size()):
            gap = (best[i + 1].start if i + 1 < best.size() else <int>size) - best[i].end
            if not is_plain(text, best[i]) or gap > (i + 1 < best.size()):
                return None
            out.put_number(i + 1)
            out.put_marks(c"\t")
            out.put_text(text, best[i].start, best[i].end, False)
            out.put_marks(c"\t")
            out.put(b"_" if forms is None else piece(pieces, i, 0))
            out.put(self.label_piece(best[i], 0))
            attributes = b"" if forms is None else piece(pieces, i, 1)
            out.put(attributes)
            if not gap:
                out.put(b"SpaceAfter=No\n")
            elif text[best[i].end] == 0x3000:
                out.put(b"SpacesAfter=\\u3000\n")
            elif text[best[i].end] != c" ":
                return None
            else:
                out.size -= len(attributes) > 0
                out.put(b"\n" if attributes else b"_\n")
        out.put(b"\n")
        return out.take()


cdef inline bint is_plain(const uint32_t* text, const Edge* edge) noexcept:
    cdef int i
    for i in range(edge.start, edge.end):
        if not 0x3000 < text[i] < 0xFEFF:
            if text[i] in (c" ", c"\\") or not Py_UNICODE_ISPRINTABLE(text[i]):
                return False
    return True
