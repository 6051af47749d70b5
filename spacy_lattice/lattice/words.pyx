"""A text's words with their tags, packed so that kernels need no Python object for a word."""
cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF

from ..native.strings cimport make_string
from .graph cimport Edge
from .packed cimport PackedLattice

from itertools import accumulate

from ..errors import InputError


@cython.final
cdef class Labels:
    """Numbers for (tag, pos) pairs. It only grows, so a number keeps its meaning."""

    def __cinit__(self, pairs=()):
        self.tags, self.pos, self.numbers = [], [], {}
        for tag, pos in pairs:
            self.append(tag, pos)

    cpdef int number(self, str tag, str pos) except -1:
        known = self.numbers.get((tag, pos))
        return self.append(tag, pos) if known is None else known

    cdef int append(self, str tag, str pos) except -1:
        if tag is None or pos is None:
            raise TypeError("a tag must be a str")
        cdef int number = self.keys.size()
        self.tag_hashes.push_back(hash_text(tag))
        self.keys.push_back(extend(self.tag_hashes.back(), hash_text(pos)))
        self.tags.append(tag)
        self.pos.append(pos)
        self.has_tags, self.has_pos = self.has_tags or tag != "", self.has_pos or pos != ""
        self.numbers[tag, pos] = number
        return number


@cython.final
cdef class TaggedWords:
    """It never changes. `words` has each one's (start, end, tag, pos)."""

    def __cinit__(self):
        self.labels = NO_LABELS

    def __init__(self, str text not None, words):
        cdef int start, end, last = 0
        self.memory, self.labels = text.encode("utf-32-le", "surrogatepass"), Labels()
        self.characters, self.length = <const uint32_t*><char*>self.memory, len(text)
        self.spans.clear()
        for start, end, tag, pos in words:
            if not last <= start < end <= self.length:
                raise ValueError(f"the word at {start} is empty, out of order or not in the text")
            self.spans.push_back(Span(start, end, self.labels.number(tag, pos)))
            last = end

    @staticmethod
    def of(words, tags):
        """Of a text that is just these words."""
        ends = list(accumulate(map(len, words)))
        return TaggedWords("".join(words), zip([0, *ends], ends, tags, [""] * len(ends)))

    def __reduce__(self):
        return TaggedWords, (self.text, self.rows)

    def __len__(self):
        return self.spans.size()

    @property
    def text(self):
        return make_string(self.characters, self.length)

    @property
    def words(self):
        cdef list words = PyList_New(self.spans.size())
        cdef size_t i
        for i in range(self.spans.size()):
            fill(words, i, self.word(i))
        return words

    @property
    def tags(self):
        return by_label(self, self.labels.tags)

    @property
    def pos(self):
        return by_label(self, self.labels.pos)

    @property
    def offsets(self):
        return [(span.start, span.end) for span in self.spans]

    @property
    def rows(self):
        tags, pos = self.labels.tags, self.labels.pos
        return [(span.start, span.end, tags[span.label], pos[span.label]) for span in self.spans]

    @property
    def data(self):
        """Each word's start, end and label number, as 32-bit integers."""
        return (<char*>self.spans.data())[:self.spans.size() * sizeof(Span)]

    def extent(self, size_t first, size_t end):
        """The offsets of the text from one word up to another."""
        return self.spans.at(first).start, self.spans.at(end - 1).end

    def part(self, size_t first, size_t end):
        """Those words, as the words of just that text."""
        cdef TaggedWords part = self.without_words(self.labels)
        cdef int shift, stop
        cdef Span span
        shift, stop = self.extent(first, max(first + 1, end))
        part.characters, part.length = self.characters + shift, stop - shift
        for first in range(first, end):
            span = self.spans[first]
            part.spans.push_back(Span(span.start - shift, span.end - shift, span.label))
        return part

    def moved(self, str text not None, move):
        """The same words in another text, in which `move(start, end)` gives their offsets."""
        cdef TaggedWords other = TaggedWords(text, [(*move(*s), "", "") for s in self.offsets])
        cdef size_t i
        for i in range(self.spans.size()):
            other.spans[i].label = self.spans[i].label
        other.labels = self.labels
        return other

    def first_from(self, int offset):
        """The number of the first word from an offset on, or None if a word lies across it."""
        cdef size_t low = 0, high = self.spans.size(), middle
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if self.spans[middle].start < offset else (low, middle)
        return None if low and self.spans[low - 1].end > offset else low

    cdef str word(self, size_t number):
        cdef Span span = self.spans[number]
        return make_string(self.characters + span.start, span.end - span.start)

    cdef TaggedWords without_words(self, Labels labels):
        cdef TaggedWords other = TaggedWords.__new__(TaggedWords)
        other.labels, other.memory = labels, self.memory
        other.characters, other.length = self.characters, self.length
        return other


cdef Labels NO_LABELS = Labels()


def best_path(Labels labels, PackedLattice lattice not None):
    """The words of its best path. With no `labels`, they have the names that the lattice holds."""
    if labels is None:
        names = lattice.labels()
        labels = Labels([names.get(n, ("", "")) for n in range(max(names, default=-1) + 1)])
    cdef TaggedWords path = TaggedWords.__new__(TaggedWords)
    cdef const Edge* edge
    cdef size_t count = 0, i
    cdef int highest = -1
    path.labels, path.memory = labels, lattice.data
    path.characters, path.length = lattice.parts.text, lattice.parts.header.n_chars
    path.spans.resize(lattice.parts.header.n_edges)
    for i in range(path.spans.size()):  # with no branch to mispredict
        edge = lattice.parts.edges + i
        path.spans[count] = Span(edge.start, edge.end, edge.label)
        count, highest = count + edge.best, max(highest, edge.label)
    path.spans.resize(count)
    if highest >= <int>labels.keys.size():
        raise InputError("the lattice is another model's")
    return path


cdef list by_label(TaggedWords words, list names):
    cdef list found = PyList_New(words.spans.size())
    cdef size_t i
    for i in range(words.spans.size()):
        fill(found, i, names[words.spans[i].label])
    return found


cdef inline void fill(list new, size_t place, item) noexcept:
    Py_INCREF(item)
    PyList_SET_ITEM(new, place, item)


cdef uint64_t hash_text(str text) except? 0:
    cdef uint64_t value = 0
    cdef Py_UCS4 character
    for character in text:
        value = extend(value, <uint32_t>character)
    return value
