"""What the engine asks of a compiled generator, tagger or reranker, and of a writer."""
from ..characters.line cimport JOIN
from ..lattice.format cimport WORDS
from ..lattice.graph cimport word_edge


cdef class Stage:
    """Takes `work.graph` to its `level`, leaving it trimmed and with its best path marked.

    A generator starts from an empty graph and obeys the line's cuts. Three flags describe a stage:
    `scores_transitions`; `reads_marks`, if it looks at what the rules and the lexicon mark on
    graphemes; and `takes_batches`, if it knows line breaks (see line_batch.pxd). `run` is called
    from several threads at once, and must not change the stage.
    """

    cdef int run(self, Work* work) except -1 nogil:
        raise NotImplementedError


cdef class GivenWords(Stage):
    """The generator with no model: it cuts wherever it may."""

    def __init__(self):
        self.level = WORDS

    cdef int run(self, Work* work) except -1 nogil:
        cdef int start = 0, end
        for end in range(1, work.line.size + 1):
            if work.line.graphemes[end].cut != JOIN:
                work.graph.edges.push_back(word_edge(start, end, 1, 0))
                work.graph.edges.back().best = 1
                start = end
        return 0


cdef class Writer:
    """Spares a caller who wants no lattice the cost of packing one.

    `write` adds a text's record to `out`, or nothing to decline it. Threads may share a writer.
    """

    cdef int write(
        self, const uint32_t* text, int size, Graph* graph, vector[char]* out
    ) except -1 nogil:
        return 0
