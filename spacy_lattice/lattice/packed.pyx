"""Reads and searches a packed lattice from Python."""
cimport cython
from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from ..native.strings cimport make_string
from .format cimport TAGGED, Header, check, locate
from .graph cimport Edge, in_degree, index
from .kbest cimport RankedPath, k_best
from .oracle cimport find_oracle
from .viterbi cimport Marginals, forward_backward, mark_best

import struct
from functools import cache

from ..errors import InputError
from .format import with_checksum
from .tags import read_records

MAX_NBEST = 10_000
EDGE = [  # as a type of NumPy's
    ("source", "i4"), ("target", "i4"), ("start", "i4"), ("end", "i4"),
    ("listing", "u4"), ("tag_filter", "u4"), ("label", "u2"), ("best", "u2"),
    ("word_prob", "f4"), ("word_score", "f4"), ("tag_score", "f4"), ("score", "f4"),
]


@cache
def edge_type():
    import numpy as np

    return np.dtype(EDGE)


cdef PackedLattice trust(bytes data):
    """Wrap bytes that `pack` has just written, without checking them."""
    cdef PackedLattice packed = PackedLattice.__new__(PackedLattice)
    packed.data, packed.parts = data, locate(data)
    return packed


@cython.final
cdef class PackedLattice:
    """A packed lattice that is known to be well formed. Paths are lists of edge numbers."""

    def __init__(self, data):
        if not isinstance(data, bytes):
            raise InputError(f"the stored lattice is damaged: it is a {type(data).__name__}")
        check(data)
        self.data, self.parts = data, locate(data)

    def __reduce__(self):
        return PackedLattice, (self.data,)

    @property
    def level(self):
        return self.parts.header.level

    @property
    def origin(self):
        return self.parts.header.origin

    @property
    def length(self):
        return self.parts.header.n_chars

    @property
    def text(self):
        return self.slice(0, self.parts.header.n_chars)

    @property
    def edges(self):
        import numpy as np

        offset = <const char*>self.parts.edges - <const char*>self.parts.header
        return np.frombuffer(self.data, edge_type(), self.parts.header.n_edges, offset)

    @property
    def transition_scores(self):
        import numpy as np

        offset = <const char*>self.parts.transition_scores - <const char*>self.parts.header
        return np.frombuffer(self.data, np.float32, self.parts.header.n_transitions, offset)

    def labels(self):
        """The (tag, pos) pair of each label number in use."""
        cdef size_t i
        used = {self.parts.edges[i].label for i in range(self.parts.header.n_edges)}
        if self.level < TAGGED:
            return dict.fromkeys(used, ("", ""))
        try:
            labels = read_records(self.parts.labels[:self.parts.header.n_label_bytes])
        except (struct.error, UnicodeDecodeError):
            labels = {}
        if not labels.keys() >= used:
            raise InputError("the stored lattice is damaged: a tag has no name")
        return labels

    cdef str slice(self, int start, int end):
        return make_string(self.parts.text + start, end - start)

    cdef int unpack(self, Graph* graph) except -1:
        graph.edges.assign(self.parts.edges, self.parts.edges + self.parts.header.n_edges)
        cdef const float* scores = self.parts.transition_scores
        graph.transition_scores.assign(scores, scores + self.parts.header.n_transitions)
        return index(graph)

    def rows(self):
        """Each edge's start, end, label and score."""
        cdef const Edge* edges = self.parts.edges
        return [(e.start, e.end, e.label, e.score) for e in edges[:self.parts.header.n_edges]]

    def best(self):
        cdef size_t i
        return [i for i in range(self.parts.header.n_edges) if self.parts.edges[i].best]

    def confidences(self):
        """The probability of each edge on the best path."""
        cdef Graph graph
        cdef Marginals marginals
        cdef size_t i
        self.unpack(&graph)
        forward_backward(&graph, &marginals)
        return [
            min(marginals.edges[i], 1.0) for i in range(graph.edges.size()) if graph.edges[i].best
        ]

    def marginals(self):
        """The probability of each edge, and the log of the summed weight of all paths."""
        cdef Graph graph
        cdef Marginals marginals
        cdef double prob
        self.unpack(&graph)
        forward_backward(&graph, &marginals)
        return [min(prob, 1.0) for prob in marginals.edges], marginals.log_total

    def rescored(self, const float[::1] scales not None, const float[::1] gains not None):
        """A copy in which each edge's score is scaled and then gains, with its new best path. A
        transition is scaled by the smaller scale of its two edges."""
        cdef Graph graph
        cdef size_t n_edges = self.parts.header.n_edges, at = 0, i
        cdef int source, k
        if not <size_t>scales.shape[0] == <size_t>gains.shape[0] == n_edges:
            raise ValueError("there must be one scale and one gain for each edge")
        self.unpack(&graph)
        for i in range(n_edges):
            graph.edges[i].score = graph.edges[i].score * scales[i] + gains[i]
            source = graph.edges[i].source
            if not graph.transition_scores.empty():
                for k in range(graph.first_in[source], graph.first_in[source + 1]):
                    graph.transition_scores[at] *= min(scales[i], scales[graph.incoming[k]])
                    at += 1
        mark_best(&graph)
        return self.repack(&graph)

    def with_best(self, path):
        """A copy in which this path is marked as the best."""
        cdef Graph graph
        cdef size_t i
        self.unpack(&graph)
        for i in range(graph.edges.size()):
            graph.edges[i].best = 0
        for i in path:
            graph.edges.at(i).best = 1
        return self.repack(&graph)

    def moved(self, str text not None, move):
        """The same edges over another text, in which `move(start, end)` gives their offsets."""
        cdef Header header = self.parts.header[0]
        cdef size_t first = sizeof(Header) + 4 * <size_t>header.n_chars, i
        cdef bytearray rest = bytearray(self.data[first:])
        cdef Edge* edges = <Edge*><char*>rest
        for i in range(header.n_edges):
            edges[i].start, edges[i].end = move(edges[i].start, edges[i].end)
        header.n_chars = len(text)
        data = (<char*>&header)[:sizeof(Header)] + text.encode("utf-32-le") + rest
        return PackedLattice(with_checksum(bytes(data)))

    cdef PackedLattice repack(self, Graph* graph):
        cdef size_t first = <const char*>self.parts.edges - <const char*>self.parts.header
        cdef size_t last = self.parts.labels - <const char*>self.parts.header
        edges = (<char*>graph.edges.data())[:graph.edges.size() * sizeof(Edge)]
        scores = (<char*>graph.transition_scores.data())[:4 * graph.transition_scores.size()]
        return PackedLattice(with_checksum(self.data[:first] + edges + scores + self.data[last:]))

    def k_best(self, size_t k):
        cdef Graph graph
        cdef vector[RankedPath] paths
        cdef size_t i
        self.unpack(&graph)
        with nogil:
            k_best(&graph, k, &paths)
        return [paths[i].edges for i in range(paths.size())]

    def scores(self, paths):
        """The sum of each path's edges and transitions."""
        cdef Graph graph
        self.unpack(&graph)
        cdef vector[size_t] first_transition = vector[size_t](1)
        cdef Edge edge
        cdef int before, k
        cdef size_t number, at
        cdef double total
        for edge in graph.edges:
            first_transition.push_back(first_transition.back() + in_degree(&graph, edge.source))
        totals = []
        for path in paths:
            total, before = 0, -1
            for number in path:
                edge = graph.edges.at(number)
                total += edge.score
                for k in range(graph.first_in[edge.source], graph.first_in[edge.source + 1]):
                    if graph.incoming[k] == before and not graph.transition_scores.empty():
                        at = first_transition[number] + k - graph.first_in[edge.source]
                        total += graph.transition_scores[at]
                before = number
            totals.append(total)
        return totals

    def oracle(
        self, const uint8_t[::1] correct not None, const uint8_t[::1] credit not None, size_t n_gold
    ):
        """The path of highest F-measure, given which edges are correct. `credit` breaks ties."""
        cdef Graph graph
        cdef vector[int32_t] path
        if not correct.shape[0] == credit.shape[0] == self.parts.header.n_edges:
            raise ValueError("there must be one mark for each edge")
        if self.parts.header.n_edges:
            self.unpack(&graph)
            find_oracle(&graph, &correct[0], &credit[0], n_gold, &path)
        return path
