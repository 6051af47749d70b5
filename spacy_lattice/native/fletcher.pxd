from libc.stdint cimport uint32_t, uint64_t


cdef inline uint64_t fletcher(uint64_t first, const uint32_t* words, size_t count) noexcept nogil:
    """Fletcher's sums of `first` and then the words, which cost far less than a CRC."""
    cdef uint64_t totals[4]
    cdef uint64_t weights[4]
    cdef size_t n_rounds = count // 4, i, lane
    for lane in range(4):
        totals[lane] = weights[lane] = 0
    for i in range(n_rounds):  # in four lanes, which the compiler adds at once
        for lane in range(4):
            totals[lane] += words[4 * i + lane]
            weights[lane] += totals[lane]
    cdef uint64_t total = first, weighted = (4 * n_rounds + 1) * first
    for lane in range(4):
        total += totals[lane]
        weighted += 4 * weights[lane] - lane * totals[lane]
    for i in range(4 * n_rounds, count):
        total += words[i]
        weighted += total
    return total ^ weighted * 0x9E3779B97F4A7C15ULL
