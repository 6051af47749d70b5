# Many short lines are laid end to end as one Line, a line batch, which each stage takes in one run.
# Its loops are then long, and its weights stay in the processor's cache.
#
# Blank graphemes part the lines, so features see what they would in a line alone. A line break,
# which is an edge over those blanks, leads from each line's graph to the next.
from ..lattice.graph cimport Edge, Graph, in_degree, is_line_break


cdef enum:
    BATCH_GRAPHEMES = 32768  # a batch is full once it has this many


cdef struct Cursor:  # where the next line begins in a batch's graph
    size_t edge
    size_t transition


cdef inline int take_line(const Graph* batch, Cursor* at, Graph* line) except -1 nogil:
    """Copy out the next line's graph, for `append`. A batch with transitions must be indexed."""
    cdef const Edge* first = batch.edges.const_data() + at.edge
    cdef const Edge* end = batch.edges.const_data() + batch.edges.size()
    cdef const Edge* edge = first
    cdef const float* transition_scores = batch.transition_scores.const_data() + at.transition
    cdef size_t n_transitions = 0, n_from_break = 0
    cdef bint has_scores = not batch.transition_scores.empty()
    while edge != end and not is_line_break(edge):
        if has_scores:
            n_transitions += in_degree(batch, edge.source)
            n_from_break += (edge.source == first.source) & (at.edge != 0)
        edge += 1
    line.edges.assign(first, edge)
    line.transition_scores.assign(
        transition_scores + n_from_break, transition_scores + n_transitions
    )
    at.edge += line.edges.size() + 1
    if has_scores and edge != end:
        at.transition += n_transitions + in_degree(batch, edge.source)
    return 0
