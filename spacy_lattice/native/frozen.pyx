"""A hash table that never changes, and so can give every key a cell of its own.

Keys are grouped by their high half, and each group gets a pilot: a number that steers its keys to
free cells (hash and displace). A lookup is two loads and no branch, half the work of Table's.
A cell keeps 32 bits of its key, so one lookup in some billions finds a key that is not there.
"""
cimport cython
from libcpp.vector cimport vector

from .hashing cimport factor
from .simd cimport lowest_bit

from .memory import zeros

cdef enum:
    MAX_GROUP = 48  # hashes that are not crafted stay far below this
    N_ATTEMPTS = 8
    N_PILOTS = 256  # a pilot is one byte, so that they all stay in the processor's cache
    TRIED = 4  # pilots at a time
    AHEAD = 16  # how far memory is fetched in advance


@cython.final
cdef class FrozenTable:
    def __init__(self, const uint64_t[::1] keys not None, const uint32_t[::1] values not None):
        cdef size_t size = keys.shape[0], i
        if <size_t>values.shape[0] != size or size >> 30:
            raise ValueError(f"{size} keys have {values.shape[0]} values")
        cdef int bits = max(int(size // 3).bit_length(), 1)
        self.cells.last_group = (1 << bits) - 1
        cdef uint32_t[::1] starts = zeros((1 << bits) + 2, "I")
        cdef uint64_t[::1] grouped = zeros(size + 1, "Q")
        cdef uint32_t* place
        cdef bint placed
        with nogil:
            for i in range(size):
                starts[group_of(self.cells, keys[i]) + 2] += 1
            for i in range(1, <size_t>starts.shape[0]):
                starts[i] += starts[i - 1]
            for i in range(size):
                place = &starts[group_of(self.cells, keys[i]) + 1]
                grouped[place[0]] = keys[i]
                place[0] += 1
        # No pilot parts two keys that share a cell and their low byte, but another factor does.
        for attempt in range(N_ATTEMPTS):
            self.cells.count = (size + size // 2 + 16) * (2 if attempt else 1)
            self.cells.factor = factor(attempt)
            point_at(self, zeros(self.cells.count + (1 << bits) // 8 + 1, "Q"))
            with nogil:
                placed = find_pilots(self.cells, &grouped[0], &starts[0], 1 << bits)
                if placed and size:
                    fill(self.cells, &keys[0], &values[0], size)
            if placed:
                return
        raise ValueError("its keys are not hashes")

    def get(self, uint64_t key):
        return look_up(self.cells, key)

    @property
    def state(self):
        return [self.cells.count, self.cells.last_group, self.cells.factor, self.memory]

    @staticmethod
    def restore(state):
        cdef FrozenTable table = FrozenTable.__new__(FrozenTable)
        table.cells.count, table.cells.last_group, table.cells.factor, memory = state
        point_at(table, memory)
        return table


cdef point_at(FrozenTable table, memory):
    cdef const uint64_t[::1] view = memory
    table.memory, table.cells.first = memory, <const Cell*>&view[0]
    table.cells.pilots = <const uint8_t*>(table.cells.first + table.cells.count)


cdef int find_pilots(
    Cells cells, uint64_t* grouped, const uint32_t* starts, size_t n_groups
) except -1 nogil:
    """The largest groups go first, while most cells are free. False if one finds no room."""
    cdef vector[uint64_t] taken = vector[uint64_t](cells.count // 64 + 1)  # a bit for each cell
    cdef vector[uint32_t] order = vector[uint32_t](n_groups)
    cdef vector[size_t] ends = vector[size_t](MAX_GROUP + 2)
    cdef size_t group, size, i
    cdef int pilot
    for group in range(n_groups):
        size = starts[group + 1] - starts[group]
        if size > MAX_GROUP:
            return False
        ends[MAX_GROUP + 1 - size] += 1
    for i in range(1, <size_t>MAX_GROUP + 2):
        ends[i] += ends[i - 1]
    for group in range(n_groups):
        i = MAX_GROUP - (starts[group + 1] - starts[group])
        order[ends[i]] = group
        ends[i] += 1
    for i in range(ends[MAX_GROUP - 1]):
        prefetch(grouped + starts[order[min(i + AHEAD, n_groups - 1)]])
        group = order[i]
        size = starts[group + 1] - starts[group]
        pilot = find_pilot(cells, grouped + starts[group], size, taken.data())
        if pilot == N_PILOTS:
            size = drop_repeats(grouped + starts[group], size)
            pilot = find_pilot(cells, grouped + starts[group], size, taken.data())
        if pilot == N_PILOTS:
            return False
        (<uint8_t*>cells.pilots)[group] = pilot
    return True


cdef inline int find_pilot(
    Cells cells, const uint64_t* group, int size, uint64_t* taken
) noexcept nogil:
    """Tries several pilots at a time without a branch, since whether one fits is a coin toss."""
    cdef uint64_t blocked, place
    cdef int turn, pilot, i
    for turn in range(N_PILOTS // TRIED):
        blocked = ~<uint64_t>0 << TRIED
        for i in range(size):
            for pilot in range(TRIED):
                place = steer(cells, group[i], turn * TRIED + pilot)
                blocked |= (taken[place >> 6] >> (place & 63) & 1) << pilot
        while ~blocked:
            pilot = turn * TRIED + lowest_bit(~blocked)
            if take(cells, group, size, pilot, taken):
                return pilot
            blocked |= blocked + 1
    return N_PILOTS


cdef inline bint take(
    Cells cells, const uint64_t* group, int size, int pilot, uint64_t* taken
) noexcept nogil:
    """Mark the group's cells, which are free, unless two of its own keys share one."""
    cdef uint64_t place, shared = 0
    cdef int i
    for i in range(size):
        place = steer(cells, group[i], pilot)
        shared |= taken[place >> 6] >> (place & 63) & 1
        taken[place >> 6] |= <uint64_t>1 << (place & 63)
    for i in range(size if shared else 0):
        place = steer(cells, group[i], pilot)
        taken[place >> 6] &= ~(<uint64_t>1 << (place & 63))
    return not shared


cdef int drop_repeats(uint64_t* group, int size) noexcept nogil:
    """No pilot can part a key from its copy, so one stands for both."""
    cdef int kept = 1, i, k
    cdef bint fresh
    for i in range(1, size):
        fresh = True
        for k in range(kept):
            fresh &= group[k] != group[i]
        group[kept] = group[i]
        kept += fresh
    return kept


cdef void fill(
    Cells cells, const uint64_t* keys, const uint32_t* values, size_t size
) noexcept nogil:
    """From the end, so that a repeated key keeps its first value."""
    cdef size_t i
    for i in reversed(range(size)):
        prefetch(cells.first + place_of(cells, keys[i - min(i, <size_t>AHEAD)]))
        (<Cell*>cells.first)[place_of(cells, keys[i])] = Cell(<uint32_t>keys[i], values[i])
