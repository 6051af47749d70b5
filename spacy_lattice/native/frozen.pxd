cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .simd cimport prefetch, read_cells


cdef enum:
    FOURS_AHEAD = 32  # so many cells stay in the nearest cache


cdef struct Cell:
    uint32_t mark  # the low half of the key
    uint32_t value


cdef struct Cells:
    const uint8_t* pilots
    const Cell* first
    uint64_t count
    uint64_t last_group  # one less than a power of two
    uint64_t factor


@cython.final
cdef class FrozenTable:
    cdef Cells cells
    cdef object memory


cdef inline uint64_t group_of(Cells cells, uint64_t key) noexcept nogil:
    return key >> 32 & cells.last_group


cdef inline uint64_t steer(Cells cells, uint64_t key, uint64_t pilot) noexcept nogil:
    """The whole key counts, or one that is absent would be led to any cell that has its mark."""
    return ((key ^ pilot) * cells.factor >> 32) * cells.count >> 32


cdef inline uint64_t place_of(Cells cells, uint64_t key) noexcept nogil:
    return steer(cells, key, cells.pilots[group_of(cells, key)])


cdef inline void expect(Cells cells, uint64_t key) noexcept nogil:
    """Start fetching the key's pilot. Only a large table's are not in cache already."""
    prefetch(cells.pilots + group_of(cells, key))


cdef inline uint32_t look_up(Cells cells, uint64_t key) noexcept nogil:
    """The key's value, or 0."""
    cdef Cell cell = cells.first[place_of(cells, key)]
    return cell.value & -<uint32_t>(cell.mark == <uint32_t>key)


cdef inline void look_up_all(
    Cells cells, const uint64_t* keys, size_t count, uint32_t* values
) noexcept nogil:
    """Asks for each cell well before it reads it, so that many cache misses overlap."""
    cdef size_t n_fours = count // 4, i, k
    for i in range(n_fours):
        for k in range(4):
            values[4 * i + k] = place_of(cells, keys[4 * i + k])
            prefetch(cells.first + values[4 * i + k])
        if i >= FOURS_AHEAD:
            k = 4 * (i - FOURS_AHEAD)
            read_cells(&cells.first.mark, keys + k, 4, values + k)
    for k in range(4 * n_fours, count):
        values[k] = place_of(cells, keys[k])
    k = 4 * (n_fours - min(n_fours, <size_t>FOURS_AHEAD))
    read_cells(&cells.first.mark, keys + k, count - k, values + k)
