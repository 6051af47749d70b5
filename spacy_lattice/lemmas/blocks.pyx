"""Reads one word's line in a block of the dictionary: see dictionary.py."""
cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libcpp.vector cimport vector

cdef enum:
    FIRST_CLASS = 0x100
    FIRST_COUNT = 0x20

cdef object new_tuple = tuple.__new__


@cython.boundscheck(True)
def read_entries(
    str block not None, str word not None, list classes not None, bint has_norms, entry_type
):
    """Raises IndexError if the line is damaged."""
    cdef Py_ssize_t at = block.find(f"\n{word}\t"), end
    cdef list entries = []
    cdef str lemma, reading, norm = "", katakana
    cdef int cost = 0
    if at < 0:
        return entries
    at, katakana = at + len(word) + 1, to_katakana(word)
    while block[at] == "\t":
        tag, inflection = classes[<Py_ssize_t><Py_UCS4>block[at + 1] - FIRST_CLASS]
        end = field_end(block, at + 2)
        lemma = edited(word, block, at + 2, end)
        at = field_end(block, end + 1)
        reading = edited(katakana, block, end + 1, at)
        if has_norms:
            cost, end = <int><Py_UCS4>block[at + 1] - FIRST_COUNT, field_end(block, at + 2)
            norm, at = edited(lemma, block, at + 2, end), end
        entries.append(new_tuple(entry_type, (tag, inflection, lemma, reading, norm, cost)))
    return entries


@cython.boundscheck(True)
cdef Py_ssize_t field_end(str block, Py_ssize_t at) except -1:
    while block[at] not in "\t\n":
        at += 1
    return at


@cython.boundscheck(True)
cdef str edited(str word, str block, Py_ssize_t start, Py_ssize_t end):
    if start == end:
        return word
    return word[:max(<Py_ssize_t><Py_UCS4>block[start] - FIRST_COUNT, 0)] + block[start + 1:end]


cdef str to_katakana(str word):
    cdef vector[Py_UCS4] letters
    cdef Py_UCS4 letter
    for letter in word:
        letters.push_back(<int>letter + 0x60 * (0x3041 <= letter < 0x3097))
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters.data(), letters.size())
