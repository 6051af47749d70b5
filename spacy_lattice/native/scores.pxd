from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t


cdef extern from "scores.h" nogil:
    void sum_rows(
        const uint8_t* matrix, size_t width, const uint32_t* rows, int n_rows,
        const int16_t* bias, int16_t* sums,
    )
    int highest(const int16_t* scores, int width)
    uint64_t mask_over(const int16_t* scores, int16_t bound)
