"""Searches for scores that look too far back for dynamic programming.

Each node has a stack of the best paths to it. Nodes are filled in order, from the edges that arrive
there: with every extension, or by cube pruning with only the promising ones.
"""
from libc.stdint cimport uint8_t
from libcpp.algorithm cimport partial_sort, reverse, sort
from libcpp.queue cimport priority_queue
from libcpp.utility cimport pair


cdef struct Side:  # an arriving edge
    int source
    float score
    int edge


cdef struct Cube:  # a cell is a side, and a rank in the stack at its source
    vector[Side] sides
    vector[uint8_t] offered
    priority_queue[pair[double, size_t]] heap


cdef int start_beam(Beam* beam, size_t size, Scorer scorer) except -1 nogil:
    beam.size, beam.scorer = size, scorer
    beam.items.assign(1, Hypothesis(0, -1, 0, 0))
    beam.first.assign(1, 0)
    return close_stack(beam)


cdef int fill_stack(
    Beam* beam, const Edge* edges, const int32_t* arriving, int count, double threshold
) except -1 nogil:
    """Keep the best extensions (histogram pruning) that lie within `threshold` of the very best."""
    cdef size_t start = beam.items.size(), end
    cdef int i, back, edge
    for i in range(count):
        edge = arriving[i]
        for back in range(beam.first[edges[edge].source], beam.first[edges[edge].source + 1]):
            beam.items.push_back(
                Hypothesis(extended(beam, back, edge) + edges[edge].score, edge, back, 0)
            )
    end = min(start + beam.size, beam.items.size())
    partial_sort(beam.items.begin() + start, beam.items.begin() + end, beam.items.end(), better)
    while end > start and beam.items[end - 1].score < beam.items[start].score - threshold:
        end -= 1
    beam.items.resize(end)
    return close_stack(beam)


cdef int fill_by_cube(
    Beam* beam, const Edge* edges, const int32_t* arriving, int count
) except -1 nogil:
    """Start from each source's best path and best edge, and spread from the best cell so far."""
    cdef size_t start = beam.items.size(), cell
    cdef Cube cube
    cdef Side side
    cdef int i, rank
    for i in range(count):
        cube.sides.push_back(Side(edges[arriving[i]].source, edges[arriving[i]].score, arriving[i]))
    sort(cube.sides.begin(), cube.sides.end(), side_before)
    cube.offered.resize(count * beam.size)
    for i in range(count):
        if i == 0 or cube.sides[i].source != cube.sides[i - 1].source:
            offer(beam, &cube, i, 0)
    while not cube.heap.empty() and beam.items.size() - start < beam.size:
        cell = cube.heap.top().second
        i, rank = cell % count, cell // count
        side = cube.sides[i]
        beam.items.push_back(
            Hypothesis(cube.heap.top().first, side.edge, beam.first[side.source] + rank, 0)
        )
        cube.heap.pop()
        offer(beam, &cube, i, rank + 1)
        if i + 1 < count and cube.sides[i + 1].source == side.source:
            offer(beam, &cube, i + 1, rank)
    # The history's share of the score can bring cells out of order.
    sort(beam.items.begin() + start, beam.items.end(), better)
    return close_stack(beam)


cdef int close_stack(Beam* beam) except -1 nogil:
    cdef int history[HISTORY]
    cdef int at
    for at in range(beam.first.back(), <int>beam.items.size()):
        recall(beam, at, -1, history)
        beam.items[at].ahead = beam.scorer.behind(beam.scorer.context, history)
    beam.first.push_back(beam.items.size())
    return 0


cdef int offer(const Beam* beam, Cube* cube, int i, int rank) except -1 nogil:
    cdef Side side = cube.sides[i]
    cdef int back = beam.first[side.source] + rank
    cdef size_t cell = rank * cube.sides.size() + i
    if back < beam.first[side.source + 1] and not cube.offered[cell]:
        cube.offered[cell] = True
        cube.heap.push(pair[double, size_t](extended(beam, back, side.edge) + side.score, cell))
    return 0


cdef int read_last_stack(const Beam* beam, vector[RankedPath]* paths) except -1 nogil:
    cdef int first = beam.first[beam.first.size() - 2], i, at
    cdef RankedPath* path
    paths.clear()
    paths.resize(beam.items.size() - first)
    for i in range(<int>paths.size()):
        path, at = &paths[0][i], first + i
        path.score = beam.items[at].score
        while at:
            path.edges.push_back(beam.items[at].edge)
            at = beam.items[at].back
        reverse(path.edges.begin(), path.edges.end())
    return 0


cdef inline double extended(const Beam* beam, int back, int edge) noexcept nogil:
    """The score of a hypothesis with one more edge, short of that edge's own score."""
    cdef int history[HISTORY]
    recall(beam, back, edge, history)
    cdef float linked = beam.scorer.linked(beam.scorer.context, history)
    return beam.items[back].score + beam.items[back].ahead + linked


cdef inline void recall(const Beam* beam, int back, int edge, int* history) noexcept nogil:
    cdef int i
    history[0] = edge
    for i in range(1, HISTORY):
        history[i], back = beam.items[back].edge, beam.items[back].back


cdef bint better(const Hypothesis& one, const Hypothesis& other) noexcept nogil:
    if one.score != other.score:
        return one.score > other.score
    return one.edge < other.edge if one.edge != other.edge else one.back < other.back


cdef bint side_before(const Side& one, const Side& other) noexcept nogil:
    if one.source != other.source:
        return one.source < other.source
    return one.score > other.score if one.score != other.score else one.edge < other.edge
