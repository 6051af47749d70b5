"""Puts numbers back together that were stored a byte of each at a time."""
from libc.stdint cimport uint8_t


def interleave(list planes not None, size_t size):
    """The first byte of each plane, then the second of each, and so on."""
    cdef size_t width = len(planes), k
    cdef const uint8_t* sources[8]
    cdef bytes plane
    if width not in (1, 2, 4, 8) or min(map(len, planes)) < size:
        raise ValueError("an array's bytes do not fit its shape")
    for k in range(width):
        plane = planes[k]
        sources[k] = plane
    cdef bytearray array = bytearray(size * width)
    cdef uint8_t* out = array
    # With a constant width, each loop becomes vector instructions.
    if width == 1:
        merge(sources, 1, size, out)
    elif width == 2:
        merge(sources, 2, size, out)
    elif width == 4:
        merge(sources, 4, size, out)
    else:
        merge(sources, 8, size, out)
    return array


cdef inline void merge(
    const uint8_t** sources, size_t width, size_t size, uint8_t* out
) noexcept nogil:
    cdef const uint8_t* own[8]  # a copy that writing to `out` cannot change
    cdef size_t i, k
    for k in range(width):
        own[k] = sources[k]
    for i in range(size):
        for k in range(width):
            out[i * width + k] = own[k][i]
