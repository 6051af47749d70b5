"""Trains the joint perceptron. The gold analysis is the best one that the annotation allows."""
cimport cython
from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ...engine.stage cimport Work
from ...lattice.graph cimport Edge
from ...lattice.kbest cimport RankedPath
from ...lattice.tags cimport TagSet
from ...training.parameters cimport Parameters
from ..shared.character_labels cimport Limits, bmes_label, read_limits, read_rules
from ..shared.line_samples cimport LineSamples
from ..shared.path_model cimport Gradient, PathModel, Rows
from .word_search cimport Spans, StackLimits, decode_with_stacks


cdef struct Answer:
    Rows rows
    vector[int32_t] path
    vector[int] columns  # of each grapheme


@cython.final
cdef class JointSamples(LineSamples):
    cdef TagSet tags
    cdef int max_length
    cdef float path_step
    cdef StackLimits stacks
    cdef vector[Limits] gold

    def __init__(self, templates, TagSet tags, int max_length, stacks, float path_step):
        """With no `tags`, it learns to segment only."""
        super().__init__(templates, 4 if tags is None else 4 * len(tags))
        self.tags = TagSet() if tags is None else tags
        self.max_length, self.path_step = max_length, path_step
        self.stacks = StackLimits(stacks.size, stacks.threshold, stacks.candidates)

    cdef int run(self, Work* work) except -1 nogil:
        self.add_line(work)
        self.gold.resize(self.count)
        return read_limits(&work.line, self.tags, &self.gold.back())

    cdef double learn_line(
        self, Parameters parameters, PathModel model, size_t sample, Work* work
    ) except? -1 nogil:
        cdef const float* scores = self.score_line(parameters, sample, work)
        cdef Limits rules
        cdef Answer gold, found
        cdef Gradient gradient
        read_rules(&work.line, &rules)
        self.decode(scores, &self.gold[sample], model, work, &gold)
        self.decode(scores, &rules, model, work, &found)
        cdef int errors = self.correct(parameters, work, gold.columns.data(), found.columns.data())
        if errors:
            model.add_path(&gold.rows, &gold.path, -self.path_step, &gradient)
            model.add_path(&found.rows, &found.path, self.path_step, &gradient)
            model.update(&gradient, 0)
        return errors

    cdef int decode(
        self, const float* scores, const Limits* limits, PathModel model, Work* work, Answer* answer
    ) except -1 nogil:
        cdef int n_tags = self.width // 4, number, grapheme
        cdef Spans spans = Spans(
            work.line.size,
            scores,
            n_tags,
            self.tags.hashes.data(),
            limits,
            self.max_length,
        )
        cdef vector[RankedPath] paths
        cdef const Edge* edge
        decode_with_stacks(
            &spans, self.stacks, model, &work.line, &answer.rows, &work.edges, &paths
        )
        answer.path.swap(paths[0].edges)
        for number in answer.path:
            edge = &work.edges[number]
            for grapheme in range(edge.source, edge.target):
                answer.columns.push_back(bmes_label(edge, grapheme) * n_tags + edge.label)
        return 0
