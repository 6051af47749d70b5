cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .simd cimport prefetch, read_cells


cdef struct Cell:
    uint32_t mark  # the low half of the key
    uint32_t value


cdef struct Cells:
    const uint8_t* pilots
    const Cell* first
    uint64_t count
    int shift


@cython.final
cdef class FrozenTable:
    cdef Cells cells
    cdef object memory


cdef inline uint64_t steer(uint64_t key, uint64_t pilot, uint64_t count) noexcept nogil:
    """The whole key counts, or one that is absent would be led to any cell that has its mark."""
    return (((key ^ pilot * 0xC2B2AE3D27D4EB4FULL) * 0x9E3779B97F4A7C15ULL >> 32) * count) >> 32


cdef inline void expect(Cells cells, uint64_t key) noexcept nogil:
    """Start fetching the key's pilot. Only a large table's are not in cache already."""
    prefetch(cells.pilots + (key >> cells.shift))


cdef inline uint32_t look_up(Cells cells, uint64_t key) noexcept nogil:
    """The key's value, or 0."""
    cdef Cell cell = cells.first[steer(key, cells.pilots[key >> cells.shift], cells.count)]
    return cell.value & -<uint32_t>(cell.mark == <uint32_t>key)


cdef inline void look_up_all(
    Cells cells, const uint64_t* keys, size_t count, uint32_t* values
) noexcept nogil:
    """Asks for all the cells before it reads any, so that their cache misses overlap."""
    cdef size_t i
    for i in range(count):
        values[i] = steer(keys[i], cells.pilots[keys[i] >> cells.shift], cells.count)
        prefetch(cells.first + values[i])
    read_cells(&cells.first.mark, keys, count, values)
