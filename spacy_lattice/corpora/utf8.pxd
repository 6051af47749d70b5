from libc.stdint cimport uint32_t


cdef inline char* put_utf8(char* out, uint32_t character) noexcept nogil:
    if 0x800 <= character < 0x10000:  # nearly all of an unspaced language
        out[0], out[1] = 0xE0 | character >> 12, 0x80 | character >> 6 & 0x3F
        out[2] = 0x80 | character & 0x3F
        return out + 3
    cdef int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000), i
    out[0] = character >> 6 * more | (0xFF80 >> more if more else 0)
    for i in range(1, more + 1):
        out[i] = 0x80 | character >> 6 * (more - i) & 0x3F
    return out + more + 1
