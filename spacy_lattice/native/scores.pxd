from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t


cdef extern from "scores.h" nogil:
    const int AHEAD
    size_t column_of(size_t label, size_t width)
    int sum_rows(
        const uint8_t* matrix, size_t stride, const uint32_t* rows, int n_rows, int16_t* sums,
        size_t width,
    )
    int highest(const int16_t* scores, size_t width)
    uint64_t mask_over(const int16_t* scores, int width, int16_t bound)
