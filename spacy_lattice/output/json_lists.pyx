"""Writes the lists of JSON records, mostly without the GIL."""
cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.math cimport rint
from libc.stdint cimport uint32_t, uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

from ..annotate.forms.form cimport Form
from ..lattice.words cimport Span, TaggedWords, label_key
from ..native.cache cimport HashCache, expect, find
from ..native.simd cimport prefetch, prefetch_object
from .buffer cimport Buffer, make_room, put, put_number, put_utf8, take

cdef const char* HEX = b"0123456789abcdef"
cdef const char* SHORT_ESCAPES = b"btn fr"  # from U+0008

cdef enum:
    WORDS, TAGS, POS, OFFSETS, CONFIDENCES, LEMMAS


cdef struct Word:
    Span span
    double confidence
    const uint32_t* label  # both as `pack_items` makes them
    const uint32_t* form


cdef struct Record:
    const char* opening
    size_t opening_size
    const uint32_t* characters
    size_t first_word, end_word


@cython.final
cdef class ListWriter:
    """The lists are the words, tags, pos, offsets, confidences, lemmas, readings and norms. There
    are as many as `joints`, less one: those stand before, between and after them."""

    cdef HashCache labels, forms

    def __cinit__(self):
        self.labels, self.forms = HashCache(), HashCache()

    def write(self, list joints not None, list records not None, int shift=0):
        """A record is the bytes that it begins with, its path, its confidences and its forms."""
        cdef vector[string] between = joints
        cdef vector[Record] found
        cdef vector[Word] words
        cdef list kept = [], forms  # the caches may drop what the words point at
        cdef TaggedWords path
        cdef bytes opening
        cdef Buffer buffer
        cdef size_t i
        for opening, path, confidences, forms in records:
            i = words.size()
            self.add_words(&words, <TaggedWords?>path, confidences, forms, len(joints) - 1, kept)
            found.push_back(Record(opening, len(opening), path.characters, i, words.size()))
        with nogil:
            for i in range(found.size()):
                put_record(&buffer, found[i], words.data(), between, shift)
        return take(&buffer)

    @cython.boundscheck(True)
    cdef add_words(
        self, vector[Word]* words, TaggedWords path, list confidences, list forms, int n_lists,
        list kept,
    ):
        cdef size_t size = path.spans.size(), i
        cdef Word word = Word(Span(0, 0, 0), 0, NULL, NULL)
        cdef uint64_t key
        cdef Form form
        for i in range(size if n_lists > LEMMAS else 0):  # they lie all over memory
            expect(self.forms, (<Form?>forms[i]).key)
        for i in range(size if n_lists > LEMMAS else 0):
            prefetch_object(find(self.forms, (<Form>forms[i]).key).value)
        for i in range(size):
            word.span, key = path.spans[i], label_key(path, i)
            while not (value := find(self.labels, key).value):
                names = path.labels.tags[word.span.label], path.labels.pos[word.span.label]
                self.labels.put(key, 0, pack_items(names))
            kept.append(<object>value)
            word.label = <uint32_t*>PyBytes_AS_STRING(<object>value)
            if n_lists > CONFIDENCES:
                word.confidence = confidences[i]
            if n_lists > LEMMAS:
                form = <Form>forms[i]
                while not (value := find(self.forms, form.key).value):
                    self.forms.put(form.key, 0, pack_items((form.lemma, form.reading, form.norm)))
                kept.append(<object>value)
                word.form = <uint32_t*>PyBytes_AS_STRING(<object>value)
            words.push_back(word)


cdef bytes pack_items(tuple texts):
    """Where each item starts and where the last ends, and then the items."""
    cdef Buffer buffer
    cdef size_t i
    buffer.end = make_room(&buffer, 16) + 16
    for i in range(<size_t>len(texts) + 1):
        (<uint32_t*>buffer.memory.data())[i] = buffer.end - buffer.memory.data()
        if i < <size_t>len(texts):
            add_item(&buffer, texts[i])
    return take(&buffer)


cdef int put_record(
    Buffer* buffer, Record record, const Word* words, const vector[string]& joints, int shift
) except -1 nogil:
    cdef const Word* word
    cdef const uint32_t* items
    cdef char* out
    cdef size_t i
    cdef int column, at
    buffer.end = put(make_room(buffer, record.opening_size), record.opening, record.opening_size)
    for column in range(<int>joints.size()):
        i = joints[column].size()
        buffer.end = put(make_room(buffer, i), joints[column].data(), i)
        if column + 1 == <int>joints.size():
            break
        for i in range(record.first_word, record.end_word):
            word = words + i
            if column == WORDS:
                prefetch(word.form)
                out = put(make_room(buffer, 6 * (word.span.end - word.span.start) + 4), b'"', 1)
                for at in range(word.span.start, word.span.end):
                    out = put_character(out, record.characters[at])
                buffer.end = put(out, b'", ', 3)
            elif column == OFFSETS:
                out = put_number(put(make_room(buffer, 26), b"[", 1), word.span.start + shift)
                buffer.end = put(put_number(put(out, b", ", 2), word.span.end + shift), b"], ", 3)
            elif column == CONFIDENCES:
                buffer.end = put(put_probability(make_room(buffer, 8), word.confidence), b", ", 2)
            else:
                items = word.label if column <= POS else word.form
                at = column - (TAGS if column <= POS else LEMMAS)
                out = make_room(buffer, items[at + 1] - items[at])
                buffer.end = put(out, <const char*>items + items[at], items[at + 1] - items[at])
        buffer.end -= 2 * (record.end_word > record.first_word)
    return 0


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


cdef inline char* put_character(char* out, uint32_t character) noexcept nogil:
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


cdef inline char* put_probability(char* out, double value) noexcept nogil:
    """To four places, of which only the first may be a final zero."""
    cdef uint32_t steps = <int>rint(10000 * min(value, 1.0))
    out[0], out[1], out[2] = c"0" + steps // 10000, c".", c"0" + steps // 1000 % 10
    out[3], out[4], out[5] = c"0" + steps // 100 % 10, c"0" + steps // 10 % 10, c"0" + steps % 10
    return out + 3 + (steps % 1000 != 0) + (steps % 100 != 0) + (steps % 10 != 0)
