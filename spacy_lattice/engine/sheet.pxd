# Many short lines are laid end to end as one Line, a sheet, which each stage takes in one run. Its
# loops are then long, and its weights stay in the processor's cache.
#
# Blank units part the lines, so features see what they would in a line alone. A bridge, which is an
# edge over those blanks, leads from each line's graph to the next.
from ..lattice.graph cimport Edge, Graph, in_degree, is_bridge


cdef enum:
    SHEET_UNITS = 32768  # a sheet is full once it has this many


cdef struct Cursor:  # where the next line begins in a sheet's graph
    size_t edge
    size_t link


cdef inline int take_line(const Graph* sheet, Cursor* at, Graph* line) except -1 nogil:
    """Copy out the next line's graph, for `append`. A sheet with links must be indexed."""
    cdef const Edge* first = sheet.edges.const_data() + at.edge
    cdef const Edge* end = sheet.edges.const_data() + sheet.edges.size()
    cdef const Edge* edge = first
    cdef const float* links = sheet.links.const_data() + at.link
    cdef size_t n_links = 0, n_from_bridge = 0
    cdef bint linked = not sheet.links.empty()
    while edge != end and not is_bridge(edge):
        if linked:
            n_links += in_degree(sheet, edge.source)
            n_from_bridge += (edge.source == first.source) & (at.edge != 0)
        edge += 1
    line.edges.assign(first, edge)
    line.links.assign(links + n_from_bridge, links + n_links)
    at.edge += line.edges.size() + 1
    if linked and edge != end:
        at.link += n_links + in_degree(sheet, edge.source)
    return 0
