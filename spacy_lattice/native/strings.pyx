"""Makes a word's string faster than Python's general constructor does."""
from cpython.ref cimport Py_INCREF, PyObject
from cpython.unicode cimport (
    PyUnicode_2BYTE_DATA, PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData, PyUnicode_New
)

# Half of all words are one character, so those strings are made once. The GIL guards them.
cdef PyObject* singles[0x10000]


cdef str make_string(const uint32_t* characters, Py_ssize_t size):
    cdef uint32_t bits = 0
    cdef Py_ssize_t i
    if size == 1 and characters[0] < 0x10000 and singles[characters[0]]:
        return <str>singles[characters[0]]
    for i in range(size):
        bits |= characters[i]
    if not 0xFF < bits < 0x10000:
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, characters, size)
    cdef str made = PyUnicode_New(size, 0xFFFF)
    for i in range(size):
        PyUnicode_2BYTE_DATA(made)[i] = characters[i]
    if size == 1:
        Py_INCREF(made)
        singles[characters[0]] = <PyObject*>made
    return made
