from libc.stdint cimport uint32_t


cdef str make_string(const uint32_t* characters, Py_ssize_t size)
