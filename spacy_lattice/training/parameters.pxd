from libc.stdint cimport uint32_t, uint64_t


cdef class Parameters:
    cdef readonly object matrix
    cdef float* values
    cdef float* history
    cdef object history_memory
    cdef readonly size_t width
    cdef readonly bint probabilistic
    cdef uint64_t random_state
    cdef uint32_t drop_below
    cdef float boost

    cdef int choose(self, const uint32_t* slots, int count, uint32_t* chosen) noexcept nogil
    cdef void add_up(self, const uint32_t* slots, int count, float* scores) noexcept nogil
    cdef void update(
        self, const uint32_t* slots, int count, int column, float gradient
    ) noexcept nogil
    cdef void next_example(self) noexcept nogil
    cdef float final_value(self, size_t at) noexcept nogil
