"""Lists the events that the HMM counts."""
cimport cython
from libcpp.vector cimport vector

from ...engine.stage cimport Work
from ...lattice.graph cimport Edge
from .events cimport Events


@cython.final
cdef class HMMEvents(Events):
    """A word owns its characters and suffixes, which serve to tag unknown words."""

    cdef int run(self, Work* work) except -1 nogil:
        cdef vector[int] tags = vector[int](2, BOUNDARY)
        cdef Edge edge
        cdef size_t i
        for edge in work.graph.edges:
            tags.push_back(self.label_of(edge.tag_filter))
            if tags.back() < 0:
                return 0
        tags.push_back(BOUNDARY)
        for i in range(2, tags.size()):
            self.add_tag(tags[i], after_tags(tags[i - 2], tags[i - 1]))
            self.add_tag(tags[i], after_tags(NO_TAG, tags[i - 1]))
            self.add_tag(tags[i], after_tags(NO_TAG, NO_TAG))
        for i in range(work.graph.edges.size()):
            self.add_word(work.line.graphemes, &work.graph.edges[i], &tags[i + 2])
        return 0

    cdef int add_tag(self, int tag, uint64_t context) except -1 nogil:
        self.add(count_key(TAG, tag, context), 0)
        return self.add(count_key(TAG_CONTEXT, 0, context), 0)

    cdef int add_word(
        self, const Grapheme* graphemes, const Edge* edge, const int* tag
    ) except -1 nogil:
        cdef uint64_t word = hash_word(graphemes, edge.source, edge.target, MODEL_FORM)
        cdef uint64_t context, suffix
        cdef uint64_t owner = count_key(WORD, word, in_context(NO_TAG, ALONE, 0))
        cdef int side, i
        self.add(owner, 0)
        for side in range(<int>RIGHT + 1):
            context = in_context(tag[0], side, (tag - 1)[0] if side == LEFT else tag[1])
            self.add(count_key(WORD, word, context), 0)
            self.add(count_key(WORD_CONTEXT, 0, context), 0)
            for i in range(edge.source, edge.target):
                self.add(count_key(CHARACTER, graphemes[i].code, context), owner)
                self.add(count_key(CHARACTER_CONTEXT, 0, context), 0)
            for i in range(1, min(edge.target - edge.source, <int>MAX_SUFFIX) + 1):
                suffix = suffix_of(graphemes, edge.source, edge.target, i)
                self.add(count_key(SUFFIX, suffix, context), owner)
        return 0
