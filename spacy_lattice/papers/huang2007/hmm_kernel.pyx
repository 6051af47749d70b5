"""The best tag sequences of a second-order HMM.

Its trellis is a lattice in which a node is a word with a tag. An edge is then two tags in a row,
which is all that the emissions need, and a transition between edges is a trigram.
"""
cimport cython
from libc.math cimport log
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair

from ...lattice.format cimport TAGGED
from ...lattice.graph cimport index, word_edge
from ...lattice.kbest cimport k_best
from ...lattice.tags cimport allows
from ..shared.nbest_lists cimport fit_scores, keep_listed
from .hmm_counts cimport ALONE, BOUNDARY, LEFT, RIGHT

cdef size_t MAX_TAGS = 16  # for a word, since the trellis grows with their cube
cdef double LEAST = 1e-12  # stands in for 0, so that a line always has a path


@cython.final
cdef class HMMStage(Stage):
    """Tags the words of the lattice's best path, and keeps the edges of the `n` best taggings."""

    def __init__(
        self, Estimates estimates not None, TagSet tags not None, double left_weight, int n
    ):
        self.level, self.estimates, self.tags = TAGGED, estimates, tags
        self.left_weight, self.n = left_weight, n

    cdef int run(self, Work* work) except -1 nogil:
        cdef vector[RankedPath] paths
        cdef size_t i
        self.list_paths(work, &paths)
        fit_scores(&work.graph, &paths, 1)
        for i in range(work.graph.edges.size()):
            work.graph.edges[i].tag_score = work.graph.edges[i].score
        return 0

    cdef int list_paths(self, Work* work, vector[RankedPath]* paths) except -1 nogil:
        """Replace the graph's edges with those of the paths, which have their log-probabilities."""
        cdef vector[Column] columns = vector[Column](1)
        cdef Graph trellis
        cdef Edge edge
        cdef size_t i, k
        cdef int tag
        columns[0].tags.push_back(BOUNDARY)
        work.edges.swap(work.graph.edges)
        work.graph.edges.clear()
        for edge in work.edges:
            if not edge.best:
                continue
            columns.resize(columns.size() + 1)
            columns.back().token = self.estimates.read(
                work.line.graphemes, edge.source, edge.target
            )
            columns.back().first_node = work.graph.edges.size() + 1
            self.choose_tags(&columns.back(), edge.tag_filter)
            for tag in columns.back().tags:
                edge.label = tag
                work.graph.edges.push_back(edge)
        columns.push_back(columns[0])
        columns.back().first_node = work.graph.edges.size() + 1
        self.build_trellis(&columns, &trellis)
        k_best(&trellis, self.n, paths)
        for i in range(paths.size()):
            paths[0][i].edges.pop_back()  # the step to the boundary
            for k in range(paths[0][i].edges.size()):
                paths[0][i].edges[k] = trellis.edges[paths[0][i].edges[k]].target - 1
        return keep_listed(&work.graph, paths)

    cdef int choose_tags(self, Column* column, unsigned int tag_filter) except -1 nogil:
        """The tags that could emit the word; or if none could, the commonest."""
        cdef vector[pair[double, int]] ranked
        cdef bint possible = False, emitted = False
        cdef double prob
        cdef int tag, n_tags = self.tags.hashes.size()
        for tag in range(n_tags):
            possible |= allows(tag_filter, self.tags.hashes[tag])
        for tag in range(n_tags):
            if possible and not allows(tag_filter, self.tags.hashes[tag]):
                continue
            prob = self.estimates.emission(&column.token, tag, ALONE, 0)
            if prob > 0 and not emitted:
                emitted = True
                ranked.clear()
            if prob > 0 or not emitted:
                prob = max(prob, LEAST) * self.estimates.prior(tag)
                ranked.push_back(pair[double, int](-prob, tag))
        sort(ranked.begin(), ranked.end())
        for tag in range(<int>min(ranked.size(), MAX_TAGS)):
            column.tags.push_back(ranked[tag].second)
        return 0

    cdef int build_trellis(self, const vector[Column]* columns, Graph* trellis) except -1 nogil:
        cdef const Column* column
        cdef const Column* before
        cdef size_t i, a, b, c
        cdef int last, tag
        cdef double score
        for i in range(1, columns.size()):
            column = columns.const_data() + i
            before = column - 1
            for b in range(before.tags.size()):
                for c in range(column.tags.size()):
                    last, tag = before.tags[b], column.tags[c]
                    score = self.left_weight * self.emit(column, tag, LEFT, last)
                    score += (1 - self.left_weight) * self.emit(before, last, RIGHT, tag)
                    if i == 1:
                        score += log(max(self.estimates.transition(BOUNDARY, last, tag), LEAST))
                    trellis.edges.push_back(
                        word_edge(before.first_node + b, column.first_node + c, 1, score)
                    )
                    for a in range((before - 1).tags.size() if i > 1 else 0):
                        score = self.estimates.transition((before - 1).tags[a], last, tag)
                        trellis.transition_scores.push_back(log(max(score, LEAST)))
        return index(trellis)

    cdef double emit(self, const Column* column, int tag, int side, int neighbour) noexcept nogil:
        if tag == BOUNDARY:
            return 0
        return log(max(self.estimates.emission(&column.token, tag, side, neighbour), LEAST))
