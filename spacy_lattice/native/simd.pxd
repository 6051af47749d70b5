from libc.stdint cimport int16_t, uint8_t, uint32_t


cdef extern from "simd.h" nogil:
    void prefetch(const void* at)
    uint32_t pick_of_eight(const uint32_t* marks, const uint32_t* values, uint32_t mark)
    void add_slots(
        const int16_t** matrices, const uint32_t** rows, int n_terms, size_t count, size_t width,
        int16_t* sums,
    )
    void sum_rows(
        const uint8_t* matrix, size_t width, const uint32_t* rows, int n_rows,
        const int16_t* bias, int16_t* sums,
    )
    int highest(const int16_t* scores, int width)
    int list_over(const int16_t* scores, int width, int16_t bound, int* places)
