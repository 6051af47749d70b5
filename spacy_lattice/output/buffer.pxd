from libc.stdint cimport uint32_t
from libc.string cimport memcpy
from libcpp.vector cimport vector


cdef struct Buffer:  # output in the making
    vector[char] memory
    char* end  # of what is written


cdef inline char* make_room(Buffer* buffer, size_t more) except NULL nogil:
    """Where the next `more` bytes go. The caller then moves `end`."""
    cdef size_t size = buffer.end - buffer.memory.data() if buffer.memory.size() else 0
    if size + more >= buffer.memory.size():
        buffer.memory.resize(2 * (size + more) + 1024)
    buffer.end = buffer.memory.data() + size
    return buffer.end


cdef inline int add(Buffer* buffer, bytes data) except -1:
    buffer.end = put(make_room(buffer, len(data)), data, len(data))
    return 0


cdef inline bytes take(Buffer* buffer, int but=0):
    """All that is written, `but` its last bytes. The buffer is then empty."""
    cdef Py_ssize_t size = make_room(buffer, 0) - buffer.memory.data()
    buffer.end = buffer.memory.data()
    return buffer.end[:max(size - but, 0)]


cdef inline char* put(char* out, const char* data, size_t size) noexcept nogil:
    memcpy(out, data, size)
    return out + size


cdef inline char* put_number(char* out, uint32_t number) noexcept nogil:
    cdef uint32_t rest = number // 10
    cdef int size = 1, i
    while rest:
        rest, size = rest // 10, size + 1
    for i in reversed(range(size)):
        out[i], number = c"0" + number % 10, number // 10
    return out + size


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
