"""Writes a text's best path straight to UTF-8, with no Python object for a word.

It serves the formats in which a record is its words, each with a suffix that its label decides.
Escaping stays with each format's own writer, so every text that might need it is declined.
"""
cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from ..engine.stage cimport Writer
from ..lattice.graph cimport Edge, EdgePointer, Graph, list_best
from .buffer cimport put_utf8


cdef extern from "Python.h":
    bint Py_UNICODE_ISSPACE(Py_UCS4 character) nogil

cdef enum:
    CHUNK = 16  # a copy of fixed size is one instruction, not a call


@cython.final
cdef class BulkWriter(Writer):
    """The last word's suffix loses `trim` bytes, and `ending` follows it."""

    cdef vector[string] suffixes  # each with a CHUNK of padding
    cdef string ending
    cdef size_t trim, longest

    def __init__(self, list suffixes not None, size_t trim, bytes ending not None):
        if min(map(len, suffixes)) < trim:
            raise ValueError("a suffix is too short")
        self.suffixes = [suffix + bytes(<int>CHUNK) for suffix in suffixes]
        self.trim, self.ending, self.longest = trim, ending, max(map(len, suffixes))

    cdef int write(
        self, const uint32_t* text, int size, Graph* graph, vector[char]* out
    ) except -1 nogil:
        cdef vector[EdgePointer] best
        list_best(graph.edges.data(), graph.edges.size(), &best)
        cdef size_t n_best = best.size(), first = out.size(), i
        if not n_best or may_mislead(text + best[0].start, size - best[0].start):
            return 0
        out.resize(first + 4 * <size_t>size + n_best * self.longest + self.ending.size() + CHUNK)
        cdef char* end = out.data() + first
        for i in range(n_best):
            end = self.put_word(end, text, best[i])
            if not end:
                out.resize(first)
                return 0
        memcpy(end - self.trim, self.ending.data(), self.ending.size())
        out.resize(end - self.trim + self.ending.size() - out.data())
        return 0

    cdef inline char* put_word(
        self, char* out, const uint32_t* text, const Edge* edge
    ) noexcept nogil:
        """Where the word and its suffix end, or NULL to decline."""
        cdef int at, end = edge.end
        if edge.label >= self.suffixes.size():
            return NULL
        cdef const char* suffix = self.suffixes[edge.label].data()
        cdef int size = self.suffixes[edge.label].size() - CHUNK
        for at in range(edge.start, end):
            if not is_ordinary(text[at]):
                return NULL
            out = put_utf8(out, text[at])
        for at in range((size + CHUNK - 1) // CHUNK):
            memcpy(out + at * CHUNK, suffix + at * CHUNK, CHUNK)
        return out + size


cdef inline bint may_mislead(const uint32_t* text, int size) noexcept nogil:
    """Whether the line may begin like another format's, or like a People's Daily line id."""
    return text[0] in (c"{", c"E", c"#") or (size > 8 and text[8] == c"-")


cdef inline bint is_ordinary(uint32_t character) noexcept nogil:
    if character > 0x3000:
        return character != 0xFEFF
    if character < 0x7F:
        return character > 0x20 and character not in (c"\\", c"[", c"]", c"/")
    return character > 0xA0 and not Py_UNICODE_ISSPACE(character)
