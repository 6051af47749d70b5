# Compares a line's edges and paths with its gold words, which are given by their offsets.
from libc.stdint cimport uint8_t
from libcpp.vector cimport vector

from ...characters.line cimport ForcedSpan, Line
from ...lattice.graph cimport Graph
from ...lattice.kbest cimport RankedPath
from ...lattice.tags cimport TagSet, allows


cdef struct Grades:
    vector[uint8_t] correct  # for each edge: the right word and tag
    vector[uint8_t] credit  # the right word
    int n_gold


cdef inline int grade_edges(
    const Line* line, const Graph* graph, const vector[ForcedSpan]* gold, TagSet tags,
    Grades* grades,
) except -1 nogil:
    cdef const ForcedSpan* words = gold.const_data()
    cdef size_t i, k = 0
    cdef bint found
    grades.n_gold = 0
    for i in range(gold.size()):
        grades.n_gold += line.graphemes[0].start < words[i].end <= line.graphemes[line.size - 1].end
    for i in range(graph.edges.size()):
        while k < gold.size() and words[k].start < graph.edges[i].start:
            k += 1
        found = (k < gold.size() and words[k].start == graph.edges[i].start
                 and words[k].end == graph.edges[i].end)
        grades.credit.push_back(found)
        found = found and allows(words[k].tag_filter, tags.hashes[graph.edges[i].label])
        grades.correct.push_back(found)
    return 0


cdef inline double goodness(const RankedPath* path, const Grades* grades) noexcept nogil:
    """F-measure times the number of gold words: for the gold words, how many have the right tag."""
    cdef size_t i, matches = 0
    for i in range(path.edges.size()):
        matches += grades.correct[path.edges[i]]
    return 2.0 * matches * grades.n_gold / (path.edges.size() + grades.n_gold)


cdef inline int best_candidate(
    const vector[RankedPath]* paths, const Grades* grades
) noexcept nogil:
    """Among equals, the first."""
    cdef int best = 0, i
    for i in range(1, <int>paths.size()):
        if goodness(paths.const_data() + i, grades) > goodness(paths.const_data() + best, grades):
            best = i
    return best
