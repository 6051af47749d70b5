from libc.stdint cimport int16_t, uint32_t, uint64_t


cdef extern from "simd.h" nogil:
    void prefetch(const void* at)
    float quick_log(float x)
    uint32_t pick_of_eight(const uint32_t* marks, const uint32_t* values, uint32_t mark)
    void read_cells(const uint32_t* cells, const uint64_t* keys, size_t count, uint32_t* places)
    void add_slots(
        const int16_t** matrices, const uint32_t** rows, int n_terms, size_t count, size_t width,
        int16_t* sums,
    )
    int lowest_bit(uint64_t bits)


cdef inline void prefetch_object(const void* at) noexcept nogil:
    """Even a small Python object tends to lie across two cache lines."""
    prefetch(at)
    prefetch(<const char*>at + 64)
