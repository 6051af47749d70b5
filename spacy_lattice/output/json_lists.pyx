"""Writes the lists of a JSON record, with no Python object for a word."""
cimport cython
from cpython.list cimport PyList_GET_ITEM
from libc.math cimport rint
from libc.stdint cimport uint32_t

from ..annotate.forms.form cimport Form
from ..lattice.words cimport Span, TaggedWords, label_key
from ..native.cache cimport HashCache, find
from ..native.simd cimport prefetch_object
from .buffer cimport Buffer, add, make_room, put, put_number, put_utf8, take

cdef const char* HEX = b"0123456789abcdef"
cdef const char* SHORT_ESCAPES = b"btn fr"  # from U+0008


@cython.final
cdef class ListWriter:
    cdef HashCache labels

    def __cinit__(self):
        self.labels = HashCache()

    def write(self, TaggedWords path not None, list confidences, list forms, int shift=0):
        """What stands between the brackets of the words, tags, pos and offsets; and if they are
        given, of the confidences, and of the lemmas, readings and norms."""
        cdef Buffer one, other
        cdef Span span
        cdef char* out
        cdef size_t i
        cdef Form form
        cdef double prob
        out = make_room(&one, 6 * <size_t>path.length + 4 * path.spans.size())
        for span in path.spans:
            out = put(out, b'"', 1)
            for i in range(<size_t>span.start, <size_t>span.end):
                out = put_character(out, path.characters[i])
            out = put(out, b'", ', 3)
        one.end = out
        cdef list lists = [take(&one, 2)]
        for i in range(path.spans.size()):
            tag, pos = self.items_of(path, i)
            add(&one, <bytes>tag)
            add(&other, <bytes>pos)
        lists += take(&one, 2), take(&other, 2)
        out = make_room(&one, 26 * path.spans.size())
        for span in path.spans:
            out = put(put_number(put(out, b"[", 1), span.start + shift), b", ", 2)
            out = put(put_number(out, span.end + shift), b"], ", 3)
        one.end = out
        lists.append(take(&one, 2))
        if confidences is not None:
            for prob in confidences:
                one.end = put(put_probability(make_room(&one, 8), prob), b", ", 2)
            lists.append(take(&one, 2))
        if forms is None:
            return lists
        for i in range(<size_t>len(forms)):  # they lie all over memory
            prefetch_object(PyList_GET_ITEM(forms, i))
        for form in forms:
            prefetch_object(<void*>(<Form?>form).lemma)
            prefetch_object(<void*>form.reading)
            prefetch_object(<void*>form.norm)
        for i in range(3):
            for form in forms:
                add_item(&one, form.lemma if i == 0 else form.reading if i == 1 else form.norm)
            lists.append(take(&one, 2))
        return lists

    cdef tuple items_of(self, TaggedWords path, size_t word):
        if value := find(self.labels, label_key(path, word)).value:
            return <tuple>value
        label = path.spans[word].label
        items = quote(path.labels.tags[label]) + b", ", quote(path.labels.pos[label]) + b", "
        self.labels.put(label_key(path, word), 0, items)
        return items


cpdef bytes quote(str text):
    cdef Buffer buffer
    add_item(&buffer, text)
    return take(&buffer, 2)


cdef inline int add_item(Buffer* buffer, str text) except -1:
    cdef char* out = put(make_room(buffer, 6 * len(text) + 4), b'"', 1)
    cdef Py_UCS4 character
    for character in text:
        out = put_character(out, character)
    buffer.end = put(out, b'", ', 3)
    return 0


cdef inline char* put_character(char* out, uint32_t character) noexcept:
    """Three line ends are escaped although JSON allows them, since some tools split lines there."""
    cdef int i
    if 0x2029 < character < 0xD800:
        return put_utf8(out, character)
    if character in (c'"', c"\\"):
        return put_utf8(put(out, b"\\", 1), character)
    if character in (8, 9, 10, 12, 13):
        return put(put(out, b"\\", 1), SHORT_ESCAPES + character - 8, 1)
    if character < 0x20 or character in (0x85, 0x2028, 0x2029) or character >> 11 == 0x1B:
        out = put(out, b"\\u", 2)
        for i in range(4):
            out[i] = HEX[character >> 12 - 4 * i & 15]
        return out + 4
    return put_utf8(out, character)


cdef inline char* put_probability(char* out, double value) noexcept:
    """To four places, of which only the first may be a final zero."""
    cdef uint32_t steps = <int>rint(10000 * min(value, 1.0))
    out[0], out[1], out[2] = c"0" + steps // 10000, c".", c"0" + steps // 1000 % 10
    out[3], out[4], out[5] = c"0" + steps // 100 % 10, c"0" + steps // 10 % 10, c"0" + steps % 10
    return out + 3 + (steps % 1000 != 0) + (steps % 100 != 0) + (steps % 10 != 0)
