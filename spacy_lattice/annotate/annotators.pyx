"""The one interface of all that is worked out from a best path."""
cimport cython
from cpython.unicode cimport PyUnicode_FromObject

from ..lattice.words cimport TaggedWords


@cython.final
cdef class Annotator:
    """`function` makes the column of that name from the columns that it `needs`, which it must not
    change. With no function, the column is given."""

    cdef readonly str column
    cdef readonly tuple needs
    cdef readonly object function

    def __cinit__(self, str column not None, tuple needs not None=(), function=None):
        self.column, self.needs, self.function = column, needs, function


@cython.final
cdef class Annotators:
    """An ordered list, which begins with the text and the other given columns. Each annotator gets
    the columns as the ones before it leave them, and may replace one by making it again."""

    cdef readonly dict places  # of the last annotator of each column
    cdef list functions, needs

    def __cinit__(self, annotators):
        cdef Annotator one
        self.places, self.functions, self.needs = {"text": 0}, [None], [()]
        for one in annotators:
            self.needs.append(tuple([self.places[name] for name in one.needs]))
            self.places[one.column] = len(self.functions)
            self.functions.append(one.function)


cdef class Columns:
    """What the annotators make of one text. Each runs when its column is first asked for. The
    members that every caller uses are here, since Python's calls show in a line's time."""

    cdef readonly Annotators _annotators
    cdef list _values

    @cython.boundscheck(True)
    def __cinit__(self, Annotators annotators not None, text, *given):
        cdef Py_ssize_t i
        self._annotators, self._values = annotators, [None] * len(annotators.functions)
        self._values[0] = PyUnicode_FromObject(text)  # of a subclass, a plain copy
        for i in range(len(given)):
            self._values[i + 1] = given[i]

    @property
    def text(self):
        """The text that was analysed."""
        return self._values[0]

    @property
    def words(self):
        """The words in order, without whitespace."""
        return (<TaggedWords?>column(self, "path")).words

    @property
    def tags(self):
        """Each word's tag: XPOS, or UPOS in a model without XPOS. A segmenter's are empty."""
        return (<TaggedWords?>column(self, "path")).tags


cpdef column(Columns columns, str name):
    """The column itself, which the caller must not change."""
    return fill(<Columns?>columns, columns._annotators.places[name])


cdef fill(Columns columns, Py_ssize_t place):
    if columns._values[place] is None:
        needs = [fill(columns, need) for need in <tuple>columns._annotators.needs[place]]
        columns._values[place] = columns._annotators.functions[place](*needs)
    return columns._values[place]
