"""Trains the perceptron reranker toward the candidate of highest F-measure."""
cimport cython
from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ...characters.line cimport ForcedSpan
from ...engine.stage cimport Work
from ...lattice.format cimport TAGGED
from ...lattice.graph cimport Edge, trim, word_edge
from ...lattice.kbest cimport RankedPath
from ...lattice.oracle cimport find_oracle
from ...lattice.tags cimport TagSet, allows
from ...lexicons.lexicon cimport Lexicon
from ...native.table cimport Buckets, Table
from ...training.parameters cimport Parameters
from ..shared.character_labels cimport bmes_label
from ..shared.gold cimport Grades, best_candidate, grade_edges
from ..shared.line_samples cimport LineSamples
from ..shared.nbest_lists cimport sort_edges
from ..shared.path_model cimport Gradient, PathModel, Rows
from .reranker_kernel cimport Decoder


cdef struct Sample:
    vector[Edge] edges
    vector[RankedPath] candidates  # of a list
    vector[int32_t] target
    Buckets counts


@cython.final
cdef class LatticeSamples(LineSamples):
    """Call `expect` with a text's gold words and counts before the engine shows its lines."""

    cdef Decoder decoder
    cdef TagSet tags
    cdef Lexicon lexicon
    cdef bint adds_gold
    cdef float baseline_step
    cdef vector[ForcedSpan] gold
    cdef vector[Sample] samples
    cdef Buckets counts
    cdef set tables  # they own the samples' counts

    def __init__(self, templates, resources, search, bint adds_gold, float baseline_step):
        super().__init__(templates, 4)
        self.level, self.reads_marks, self.decoder = TAGGED, True, Decoder(search)
        self.tags, self.lexicon = resources.tags, resources.lexicon
        self.adds_gold, self.baseline_step = adds_gold, baseline_step
        self.tables = set()
        self.expect((), Table(0))

    def expect(self, words, Table counts not None):
        self.tables.add(counts)
        self.counts = counts.buckets
        self.gold.clear()
        for start, end, tag_filter in words:
            self.gold.push_back(ForcedSpan(start, end, tag_filter))

    cdef int run(self, Work* work) except -1 nogil:
        cdef Grades grades
        self.add_line(work)
        self.samples.resize(self.count)
        cdef Sample* sample = &self.samples.back()
        if self.adds_gold:
            self.add_gold(work)
        grade_edges(&work.line, &work.graph, &self.gold, self.tags, &grades)
        sample.edges, sample.counts = work.graph.edges, self.counts
        self.decoder.list_candidates(&work.graph, &sample.candidates)
        if not sample.candidates.empty():
            sample.target = sample.candidates[best_candidate(&sample.candidates, &grades)].edges
            return 0
        return find_oracle(
            &work.graph, grades.correct.data(), grades.credit.data(), grades.n_gold, &sample.target
        )

    cdef int add_gold(self, Work* work) except -1 nogil:
        """Add the gold edges that the lattice lacks, where they fit the line's graphemes."""
        cdef Grades grades
        cdef vector[bint] covered = vector[bint](work.line.size)
        cdef int size = work.line.size, source = 0, target
        cdef size_t i
        cdef ForcedSpan word
        cdef Edge edge
        grade_edges(&work.line, &work.graph, &self.gold, self.tags, &grades)
        for i in range(work.graph.edges.size()):
            covered[work.graph.edges[i].source] |= grades.correct[i]
        for word in self.gold:
            while source < size and work.line.graphemes[source].start < word.start:
                source += 1
            target = source
            while target < size and work.line.graphemes[target].end <= word.end:
                target += 1
            if target == source or covered[source]:
                continue
            edge = word_edge(source, target, 1, 0)
            edge.start = work.line.graphemes[source].start
            edge.end = work.line.graphemes[target - 1].end
            edge.listing = self.lexicon.prefixes.get(work.line.graphemes, source, target)
            while edge.label + 1U < self.tags.hashes.size() and not allows(
                word.tag_filter, self.tags.hashes[edge.label]
            ):
                edge.label += 1
            work.graph.edges.push_back(edge)
        sort_edges(&work.graph)
        return trim(&work.graph, size)

    cdef double learn_line(
        self, Parameters parameters, PathModel model, size_t number, Work* work
    ) except? -1 nogil:
        cdef Sample* sample = &self.samples[number]
        cdef const float* places = self.score_line(parameters, number, work)
        cdef vector[RankedPath] paths = sample.candidates
        cdef vector[int] gold, found
        cdef Rows rows
        cdef Gradient gradient
        work.graph.edges, model.counts = sample.edges, sample.counts
        self.decoder.decode(model, places, work, &rows, &paths)
        if paths[0].edges == sample.target:
            return 0
        cdef double lead = (
            follow(sample, &paths[0].edges, &found) - follow(sample, &sample.target, &gold)
        )
        self.correct(parameters, work, gold.data(), found.data())
        model.add_path(&rows, &sample.target, -1, &gradient)
        model.add_path(&rows, &paths[0].edges, 1, &gradient)
        model.update(&gradient, lead * self.baseline_step)
        return 1


cdef double follow(
    const Sample* sample, const vector[int32_t]* path, vector[int]* places
) except? -1 nogil:
    """List each grapheme's BMES label on a path, and return its score in the earlier stages."""
    cdef const Edge* edge
    cdef double score = 0
    cdef size_t i
    cdef int grapheme
    for i in range(path.size()):
        edge = sample.edges.const_data() + path.const_data()[i]
        score += edge.score
        for grapheme in range(edge.source, edge.target):
            places.push_back(bmes_label(edge, grapheme))
    return score
