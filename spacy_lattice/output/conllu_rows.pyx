"""Writes the rows of CoNLL-U, with no Python object for a word that needs no escapes."""
cimport cython
from libc.stdint cimport uint32_t, uint64_t

from ..annotate.forms.form cimport Form
from ..lattice.words cimport Span, TaggedWords, label_key
from ..native.cache cimport HashCache, expect, find
from ..native.simd cimport prefetch_object
from .buffer cimport Buffer, add, make_room, put, put_number, put_utf8, take

from unicodedata import is_normalized


cdef extern from "Python.h":
    bint Py_UNICODE_ISPRINTABLE(Py_UCS4 character)

cdef tuple NO_FORM = (b"\t_", b"")


@cython.final
cdef class RowWriter:
    """Its three functions are those of conllu.py, and what the first two give is kept."""

    cdef object tag_columns, form_columns, spaced_word
    cdef HashCache forms, labels

    def __cinit__(self, tag_columns, form_columns, spaced_word):
        self.tag_columns, self.form_columns = tag_columns, form_columns
        self.spaced_word, self.forms, self.labels = spaced_word, HashCache(), HashCache()

    @cython.boundscheck(True)
    def write(self, str text, TaggedWords path not None, list forms, int first, bint ends_sentence):
        """The text as the comment gives it, and the words' rows, numbered from `first`."""
        cdef Buffer shown, rows
        cdef size_t size = path.spans.size(), i
        cdef bint is_composed = is_normalized("NFC", text), is_last, is_spaced
        cdef Span span
        cdef int stop
        cdef bytes lemma, attributes, word, gap, misc
        for form in forms or ():  # they lie all over memory
            expect(self.forms, (<Form?>form).key)
        for form in forms or ():
            prefetch_object(find(self.forms, (<Form>form).key).value)
        for i in range(size):
            span, is_last = path.spans[i], i + 1 == size
            stop = path.length if is_last else path.spans[i + 1].start
            rows.end = put(put_number(make_room(&rows, 12), first + i), b"\t", 1)
            is_spaced = stop == span.end + 1 and path.characters[span.end] == c" " and not is_last
            if (is_composed and (is_spaced or stop == span.end) and (i or not span.start)
                    and is_plain(path, span)):
                add_word(&shown, path, Span(span.start, stop, 0))
                add_word(&rows, path, span)
                misc = b"_" if is_spaced else b"SpaceAfter=No"
            else:
                word, gap, misc = self.spaced_word(
                    "" if i else text[:span.start], path.word(i), text[span.end:stop],
                    is_last and ends_sentence,
                )
                add(&shown, word + gap)
                add(&rows, word)
            lemma, attributes = NO_FORM if forms is None else self.columns_of(forms[i])
            add(&rows, lemma)
            add(&rows, self.tags_of(path, i))
            add(&rows, attributes)
            if len(misc) == 1 and attributes:  # "_" stands only for no attributes at all
                rows.end -= 1
            else:
                add(&rows, misc)
            rows.end = put(make_room(&rows, 1), b"\n", 1)
        return take(&shown), take(&rows)

    cdef tuple columns_of(self, Form form):
        if value := find(self.forms, form.key).value:
            return <tuple>value
        cdef tuple columns = self.form_columns(form)
        self.forms.put(form.key, 0, columns)
        return columns

    cdef bytes tags_of(self, TaggedWords path, size_t word):
        cdef uint64_t key = label_key(path, word)
        if value := find(self.labels, key).value:
            return <bytes>value
        label = path.spans[word].label
        cdef bytes columns = self.tag_columns(path.labels.tags[label], path.labels.pos[label])
        self.labels.put(key, 0, columns)
        return columns


cdef inline int add_word(Buffer* buffer, TaggedWords path, Span span) except -1:
    cdef char* out = make_room(buffer, 4 * <size_t>(span.end - span.start))
    cdef int at
    for at in range(span.start, span.end):
        out = put_utf8(out, path.characters[at])
    buffer.end = out
    return 0


cdef inline bint is_plain(TaggedWords path, Span span) noexcept:
    cdef uint32_t character
    for character in path.characters[span.start:span.end]:
        if not 0x3000 < character < 0xD800:
            if character in (c" ", c"\\") or not Py_UNICODE_ISPRINTABLE(character):
                return False
    return True
