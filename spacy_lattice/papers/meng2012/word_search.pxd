from libcpp.vector cimport vector

from ...characters.line cimport Line
from ...lattice.graph cimport Edge, Graph
from ...lattice.kbest cimport RankedPath
from ...lattice.tags cimport Label
from ..shared.character_labels cimport Limits
from ..shared.path_model cimport PathModel, Rows


cdef struct Spans:  # every word and tag that a line could have
    int size
    const float* scores  # for each grapheme, each place, each tag
    int n_tags
    const Label* labels
    const Limits* limits
    int max_length


cdef struct StackLimits:
    int size
    double threshold
    int candidates


cdef int prune_by_degree(const Spans* spans, int degree, Graph* graph) except -1 nogil
cdef int decode_with_stacks(
    const Spans* spans,
    StackLimits stacks,
    PathModel model,
    const Line* line,
    Rows* rows,
    vector[Edge]* edges,
    vector[RankedPath]* paths,
) except -1 nogil
