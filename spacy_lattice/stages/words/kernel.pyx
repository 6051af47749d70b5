"""The words whose probability under a character CRF is over a threshold."""
cimport cython
from libc.stdint cimport int16_t

from ...characters.line cimport MARGIN, Grapheme, Part
from ...engine.stage cimport Stage, Work, scratch
from ...features.characters cimport BLOCK, CharacterScorer
from ...lattice.format cimport WORDS
from ...lattice.graph cimport Edge, Graph, line_break, trim, word_edge
from ...lattice.viterbi cimport mark_best
from ...native.simd cimport quick_log
from .bmes cimport BEGIN, MAX_GAP, MIDDLE, SINGLE, Position, Steps, infer, obey_cuts, weigh_steps

from ...native.memory import Tables

# How far past its likeliest word a needed start is followed, once no word can reach the threshold.
cdef int LOOKAHEAD = 16


@cython.final
cdef class LikelyWordsStage(Stage):
    cdef CharacterScorer scorer
    cdef Steps steps
    cdef const float[::1] weight_of_gap  # scores are integers, so a table stands in for exp
    cdef float threshold
    cdef readonly object tables

    def __init__(self, weights, resources, float threshold):
        """`weights` may be another stage's `tables`, as in all the default stages."""
        self.level, self.threshold, self.takes_batches = WORDS, threshold, True
        if weights["width"] != 4:
            raise ValueError("its weights are not for four places")
        self.scorer, self.tables = CharacterScorer(weights, 4), weights
        if not isinstance(weights, Tables):
            import numpy as np

            self.tables = Tables(
                self.scorer.tables, width=4, templates=weights["templates"],
                dense=np.ascontiguousarray(weights["dense"], np.float32).ravel(),
                gaps=np.exp(-np.arange(0, MAX_GAP, self.scorer.scale), dtype=np.float32),
            )
        cdef const float[::1] scores = self.tables["dense"]
        self.steps, self.weight_of_gap = weigh_steps(&scores[0]), self.tables["gaps"]

    cdef int run(self, Work* work) except -1 nogil:
        cdef int size = work.line.size, first = 0, count
        cdef Position* positions = <Position*>scratch(work.floats, size * (sizeof(Position) // 4))
        cdef int16_t sums[4 * BLOCK]
        cdef Part part
        for part in work.line.parts:
            while first < part.end:
                count = min(<int>BLOCK, size - first)
                self.scorer.score(work, first, count, sums)
                self.weigh(sums, work.line.graphemes + first, count, positions + first)
                first += count
            infer(positions + part.start, part.end - part.start, &self.steps)
            add_likely_words(&work.graph, positions, part, self.threshold)
            if part.end < size:
                work.graph.edges.push_back(line_break(part.end, part.end + MARGIN))
        trim(&work.graph, size)
        return mark_best(&work.graph)

    cdef void weigh(
        self, const int16_t* sums, const Grapheme* graphemes, int count, Position* positions
    ) noexcept nogil:
        cdef const float* weights = &self.weight_of_gap[0]
        cdef int widest = self.weight_of_gap.shape[0] - 1, i, label, top
        for i in range(count):
            top = max(max(sums[0], sums[1]), max(sums[2], sums[3]))
            for label in range(4):
                positions[i].labels[label] = weights[min(top - sums[label], widest)]
            if graphemes[i].cut | graphemes[i + 1].cut:
                obey_cuts(positions[i].labels, graphemes[i].cut, graphemes[i + 1].cut)
            sums += 4


cdef int add_likely_words(
    Graph* graph, const Position* positions, Part part, float threshold
) except -1 nogil:
    """A word scores log P(word | a boundary before it), so a path scores about its own log P.

    At most 1 / threshold words can be open at a position, so this takes linear time. One chain of
    likeliest words is kept whatever the threshold, so that there is always a path.
    """
    cdef int start, last, label, needed = part.start, likeliest_end
    cdef size_t first = graph.edges.size(), i
    cdef float boundary, prob, still_open, likeliest
    for start in range(part.start, part.end):
        prob, still_open = positions[start].labels[<int>SINGLE], positions[start].labels[<int>BEGIN]
        boundary = prob + still_open
        if boundary < threshold and start != needed:
            continue
        last, label, likeliest, likeliest_end = start, BEGIN, 0, part.end
        while True:
            if prob >= threshold:
                add_word(graph, start, last + 1, prob, prob / boundary)
            if prob > likeliest:
                likeliest, likeliest_end = prob, last + 1
            if last + 1 == part.end or (
                still_open < threshold
                and (start != needed or still_open <= likeliest or last > likeliest_end + LOOKAHEAD)
            ):
                break
            prob = still_open * positions[last].steps.to_close[label]
            still_open *= positions[last].steps.to_open[label]
            last, label = last + 1, MIDDLE
        if start == needed:
            needed = likeliest_end
            if likeliest < threshold:
                prob = (likeliest + <float>1e-37) / (boundary + <float>1e-37)
                add_word(graph, start, needed, likeliest, prob)
    cdef Edge* edges = graph.edges.data()
    for i in range(first, graph.edges.size()):  # apart, so that the branches above need not wait
        edges[i].score = edges[i].word_score = quick_log(edges[i].score)
    return 0


cdef inline int add_word(Graph* graph, int start, int end, float prob, float share) except -1 nogil:
    """It is made in place: copying a struct that was just filled stalls the processor."""
    graph.edges.emplace_back()
    graph.edges[graph.edges.size() - 1] = word_edge(start, end, prob, share)
    return 0
