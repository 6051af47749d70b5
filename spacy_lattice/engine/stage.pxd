from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport ForcedSpan, Line
from ..lattice.graph cimport Edge, Graph
from ..lexicons.prefixes cimport Match


cdef struct Work:  # all that changes while a text is analysed, so that stages can be shared
    Line line
    Graph graph  # of the line

    # Room for any stage to work in. It is kept from text to text, to spare allocations.
    vector[uint64_t] keys
    vector[uint64_t] atoms
    vector[uint64_t] hashes
    vector[uint32_t] slots
    vector[int] numbers
    vector[int16_t] sums
    vector[float] floats
    vector[Edge] edges

    # The engine's own.
    const uint32_t* text
    const uint8_t* given  # a Cut for each offset in the text, or NULL
    vector[ForcedSpan] given_spans  # in offsets, the last one first
    vector[Match] matches
    vector[Match] user_matches


cdef class Stage:
    cdef readonly int level
    cdef bint scores_transitions
    cdef bint reads_marks
    cdef bint takes_batches

    cdef int run(self, Work* work) except -1 nogil


cdef class GivenWords(Stage):
    pass


cdef class Writer:
    cdef int write(
        self, const uint32_t* text, int size, Graph* graph, vector[char]* out
    ) except -1 nogil


cdef extern from * nogil:
    """
    #include <vector>
    template <class T> inline T* scratch(std::vector<T>& items, size_t size) {
        if (items.size() < size) items.resize(size);
        return items.data();
    }
    """
    # The vector's memory, grown to at least `size` items. It never shrinks, so it is rarely filled.
    T* scratch[T](vector[T]& items, size_t size) except +
