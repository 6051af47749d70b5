"""Writes the best paths of many lattices straight to UTF-8, with no Python object for a word.

It serves the formats in which a record is its words, each with a suffix that its label decides.
Escaping stays with each format's own writer, which gets every text that might need it.
"""
cimport cython
from cpython.unicode cimport Py_UNICODE_ISSPACE
from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge
from ..lattice.packed cimport Packed
from ..lattice.packing cimport Parts


@cython.final
cdef class BulkWriter:
    """The last word's suffix loses `trim` bytes, and `ending` follows it."""

    cdef vector[string] suffixes
    cdef string ending
    cdef size_t trim, longest

    def __init__(self, list suffixes not None, size_t trim, bytes ending not None):
        if min(map(len, suffixes)) < trim:
            raise ValueError("a suffix is too short")
        self.suffixes, self.trim, self.ending = suffixes, trim, ending
        self.longest = max(map(len, suffixes))

    def write(self, list lattices not None, fallback):
        """`fallback(i)` gives the record of the i-th lattice as a str."""
        cdef vector[char] out
        cdef size_t size = 0, written, most
        cdef Packed lattice
        cdef bytes record
        for i, lattice in enumerate(lattices):
            most = lattice.parts.header.n_chars * (4 + self.longest) + self.ending.size()
            if out.size() < size + most:
                out.resize(2 * size + most)
            written = self.write_one(lattice.parts, out.data() + size)
            if not written:
                record = fallback(i).encode()
                written = len(record)
                out.resize(max(out.size(), size + written))
                memcpy(out.data() + size, <char*>record, written)
            size += written
        return out.data()[:size] if size else b""

    cdef size_t write_one(self, Parts parts, char* start) noexcept:
        """The number of bytes written, or 0 to leave the text to the fallback."""
        cdef char* out = start
        cdef const Edge* edge
        cdef const string* suffix
        cdef size_t i
        cdef int at
        if not parts.header.n_edges or may_mislead(parts):
            return 0
        for i in range(parts.header.n_edges):
            edge = parts.edges + i
            if not edge.best:
                continue
            if edge.label >= self.suffixes.size():
                return 0
            for at in range(edge.start, edge.end):
                if not is_ordinary(parts.text[at]):
                    return 0
                out = put_utf8(out, parts.text[at])
            suffix = &self.suffixes[edge.label]
            memcpy(out, suffix.data(), suffix.size())
            out += suffix.size()
        out -= self.trim
        memcpy(out, self.ending.data(), self.ending.size())
        return out - start + self.ending.size()


cdef inline bint may_mislead(Parts parts) noexcept:
    """Whether the line may begin like another format's, or like a People's Daily line id."""
    cdef const uint32_t* text = parts.text + parts.edges[0].start
    cdef int size = parts.header.n_chars - parts.edges[0].start
    return text[0] in (c"{", c"E", c"#") or (size > 8 and text[8] == c"-")


cdef inline bint is_ordinary(uint32_t character) noexcept:
    if character > 0x3000:
        return character != 0xFEFF
    if character < 0x7F:
        return character > 0x20 and character not in (c"\\", c"[", c"]", c"/")
    return character > 0xA0 and not Py_UNICODE_ISSPACE(character)


cdef inline char* put_utf8(char* out, uint32_t character) noexcept:
    cdef int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000), i
    out[0] = character >> 6 * more | (0xFF80 >> more if more else 0)
    for i in range(1, more + 1):
        out[i] = 0x80 | character >> 6 * (more - i) & 0x3F
    return out + more + 1
