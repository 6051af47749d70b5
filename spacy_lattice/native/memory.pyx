"""Memory for the tables that the kernels read at random."""
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .fletcher cimport fletcher
from .hashing cimport extend

import mmap
from struct import calcsize

cdef enum:
    CACHE_LINE = 64
    HUGE_PAGE = 2 << 20


class Tables(dict):
    """Buffers and plain data that a kernel has checked and laid out, and can use as they are. A
    model file can never give one, so its type vouches for it."""


def zeros(size_t count, str format not None):
    """A memoryview that starts on a cache line. On Linux a large one lies in huge pages, which
    spare most reads a walk through the page table."""
    cdef size_t size = count * calcsize(format), alignment = CACHE_LINE
    if size >= HUGE_PAGE // 8 and hasattr(mmap, "MADV_HUGEPAGE"):
        memory = ask_for_huge_pages(mmap.mmap(-1, size + 2 * HUGE_PAGE, mmap.MAP_PRIVATE))
        alignment = HUGE_PAGE
    else:
        memory = bytearray(size + CACHE_LINE)
    cdef const uint8_t[::1] view = memory
    cdef size_t start = -<size_t>&view[0] % alignment
    return memoryview(memory)[start:start + size].cast(format)


def aligned_zeros(rows, width, dtype):
    """The same as a matrix of NumPy's."""
    import numpy as np

    return np.asarray(zeros(rows * width, np.dtype(dtype).char)).reshape(rows, width)


def ask_for_huge_pages(pages):
    try:
        pages.madvise(mmap.MADV_HUGEPAGE)
    except (AttributeError, OSError):  # a system without them
        pass
    return pages


def checksum(const uint8_t[::1] data not None, uint64_t seed=0):
    """At the speed of memory. The data must start on a multiple of four bytes. Each seed gives
    another sum, so a chain of calls forgets nothing."""
    cdef size_t size = data.shape[0], i
    for i in range(size // 4 * 4, size):
        seed = extend(seed, data[i])
    if size < 4:
        return seed
    with nogil:
        seed = extend(seed, fletcher(size, <const uint32_t*>&data[0], size // 4))
    return seed
