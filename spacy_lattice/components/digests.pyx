"""Tells whether a Doc's tokens are still just as a stage left them.

Asking spaCy costs more than the analysis: 35 ns for each attribute of each token. But a Doc's
memory pool lists its blocks, and a digest of those needs no knowledge of what they hold. Only
recent digests are kept; without one, the stages ask spaCy.
"""
from libc.stdint cimport uint32_t, uint64_t

from ..lattice.packed cimport PackedLattice
from ..native.fletcher cimport fletcher
from ..native.hashing cimport extend

cdef enum:
    BITS = 14

cdef uint64_t recent[1 << BITS]


def record_digest(doc, PackedLattice lattice not None):
    """Note that the tokens are the words of the best path, with nothing on them but tags."""
    cdef uint64_t mark = digest(doc, lattice)
    recent[mark >> (64 - BITS)] = mark


def is_unchanged(doc, PackedLattice lattice not None):
    cdef uint64_t mark = digest(doc, lattice)
    return recent[mark >> (64 - BITS)] == mark


cdef uint64_t digest(doc, PackedLattice lattice) except 0:
    cdef uint64_t mark = extend(lattice.parts.header.checksum, len(doc))
    cdef size_t address, size
    for address, size in (<dict?>doc.mem.addresses).items():
        mark = extend(mark, fletcher(size, <const uint32_t*>address, size // 4))
    return mark | 1
