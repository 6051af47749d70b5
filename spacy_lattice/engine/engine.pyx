"""Takes texts, or lattices, through a series of stages."""
cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from ..characters.line cimport CUT, JOIN, ForcedSpan, clear_line
from ..lattice.format cimport CONSTRAINED, GIVEN, MODEL, TAGGED, WORDS, Parts, pack
from ..lattice.graph cimport Edge, Graph, append, trim
from ..lattice.packed cimport PackedLattice
from ..lexicons.lexicon cimport Lexicon
from ..lexicons.user_matcher cimport FORCED, PREFERRED, UserWordMatcher
from ..native.strings cimport make_string
from .line_batch cimport BATCH_GRAPHEMES, Cursor, take_line
from .repeats cimport thin_repeats
from .scanner cimport Scanner
from .stage cimport Stage, Work, Writer
from .user_rules cimport drop_banned, force_words, split_banned
from .workspace cimport Workspace, borrow

from ..errors import InputError

cdef int MAX_SPLITS = 8  # of a banned word, of its banned halves, and so on


cdef class OffsetWriter(Writer):
    """The start and end of each word of the best path."""

    cdef int write(
        self, const uint32_t* text, int size, Graph* graph, vector[char]* out
    ) except -1 nogil:
        cdef size_t count = 0, i
        out.resize(2 * sizeof(int) * graph.edges.size())
        cdef int* offsets = <int*>out.data()
        for i in range(graph.edges.size()):
            offsets[2 * count], offsets[2 * count + 1] = graph.edges[i].start, graph.edges[i].end
            count += graph.edges[i].best
        out.resize(2 * sizeof(int) * count)
        return 0


cdef Writer NO_WRITER = Writer(), OFFSETS = OffsetWriter()


@cython.final
cdef class Engine:
    """`analyse` needs the first stage to be a generator; `resume` needs it not to be."""

    cdef readonly Scanner scanner
    cdef readonly tuple stages
    cdef UserWordMatcher user_words
    cdef Lexicon lexicon
    cdef vector[PyObject*] pointers
    cdef int level
    cdef bint scores_transitions, reads_marks, uses_batches

    def __init__(self, Scanner scanner not None, stages):
        self.scanner, self.stages = scanner, tuple(stages)
        self.user_words, self.lexicon = scanner.user_words, scanner.lexicon
        if not self.stages or None in self.stages:
            raise ValueError("an engine needs stages")
        cdef Stage stage
        for stage in self.stages:
            self.pointers.push_back(<PyObject*>stage)
            self.level = max(self.level, stage.level)
            self.scores_transitions = stage.scores_transitions
            self.reads_marks |= stage.reads_marks
        # Some user words have their line generated again, and a whole batch is too much for that.
        self.uses_batches = not scanner.user_words.reads_lattice and all(
            [stage.takes_batches for stage in self.stages]
        )

    def analyse(self, text, constraints=None):
        cdef Workspace space = borrow()
        cdef bytes cuts
        cdef int origin = MODEL
        space.load(text)
        if constraints is not None:
            cuts, origin = constraints.cuts, GIVEN if constraints.complete else CONSTRAINED
            if <size_t>len(cuts) != space.starts[1] + 1:
                raise ValueError("the constraints are for another text")
            space.work.given = cuts
            for start, end, tag_filter in reversed(constraints.forced_spans):
                space.work.given_spans.push_back(ForcedSpan(start, end, tag_filter))
        with nogil:
            self.generate(space, origin, NO_WRITER)
        return space.finish()[0]

    def words(self, text):
        """Those of the best path. To pack its lattice and read that would take a tenth longer."""
        cdef Workspace space = borrow()
        cdef size_t i
        space.load(text)
        with nogil:
            self.generate(space, MODEL, OFFSETS)
        cdef const int* offsets = <int*>space.written.data()
        cdef list words = [
            make_string(space.texts.data() + offsets[2 * i], offsets[2 * i + 1] - offsets[2 * i])
            for i in range(space.written.size() // (2 * sizeof(int)))
        ]
        space.ends.resize(1)  # it has no other results
        space.finish()
        return words

    def analyse_many(self, texts):
        return self.write_many(texts, NO_WRITER)

    def write_many(self, texts, Writer writer not None):
        """For each text, the writer's bytes; or its lattice, where the writer declines."""
        cdef Workspace space = borrow()
        for text in texts:
            space.load(text)
        with nogil:
            self.generate(space, MODEL, writer)
        return space.finish()

    def resume(self, PackedLattice lattice not None, constraints=None):
        """Take a lattice further, without the edges that the constraints rule out. They must allow
        its best path."""
        cdef bytes cuts = None if constraints is None else constraints.cuts
        cdef Parts parts = lattice.parts
        cdef const uint8_t* limits = NULL
        if parts.header.level >= TAGGED and parts.header.tag_set != self.scanner.tags.fingerprint:
            raise InputError("the lattice was tagged by a model with other tags")
        if cuts is not None:
            if <size_t>len(cuts) != parts.header.n_chars + 1:
                raise ValueError("the cuts are for another text")
            limits = cuts
        cdef Workspace space = borrow()
        for start, end, tag_filter in () if cuts is None else reversed(constraints.forced_spans):
            space.work.given_spans.push_back(ForcedSpan(start, end, tag_filter))
        with nogil:
            if parts.header.origin != MODEL:
                recover_given(&space.given, parts)
                space.work.given = space.given.data()
            self.continue_lines(space, parts, limits)
            space.end_text()
        return space.finish()[0]

    cdef int generate(self, Workspace space, int origin, Writer writer) except -1 nogil:
        cdef Work* work = &space.work
        cdef size_t n_texts = space.starts.size() - 1, text
        cdef int size, start, end
        for text in range(n_texts):
            work.text, start = space.texts.data() + space.starts[text], 0
            size = space.starts[text + 1] - space.starts[text]
            while start < size:
                end = end_of_line(work, start, size)
                if self.scanner.read(work, start, end, True):
                    space.owners.push_back(text)
                    if work.given:
                        self.scanner.apply_given(work, end)
                    if work.given or not self.uses_batches or work.line.size >= BATCH_GRAPHEMES:
                        self.finish_batch(space, origin, writer)
                start = end + 1
        if work.line.size:
            self.finish_batch(space, origin, writer)
        return self.end_texts(space, n_texts, origin, writer)

    cdef int finish_batch(self, Workspace space, int origin, Writer writer) except -1 nogil:
        cdef Work* work = &space.work
        cdef Cursor cursor = Cursor(0, 0)
        cdef size_t text
        self.lexicon.mark(&work.line, &work.matches)
        self.scanner.part_scripts(&work.line)
        self.propose_words(work)
        thin_repeats(&work.line, &work.graph)
        self.scanner.annotate(work)
        self.run_stages(work, 1)
        for text in space.owners:
            self.end_texts(space, text, origin, writer)
            if space.owners.size() == 1:
                append(&space.whole, &work.graph, self.scores_transitions)
            else:
                take_line(&work.graph, &cursor, &space.part)
                append(&space.whole, &space.part, self.scores_transitions)
        space.owners.clear()
        clear_line(&work.line)
        return 0

    cdef int propose_words(self, Work* work) except -1 nogil:
        """Run the generator, and again each time that user words change the line's cuts."""
        self.user_words.match(&work.line, &work.user_matches, &work.matches)
        if work.user_matches.empty():
            return self.run_generator(work)
        if self.user_words.has_syllabic:
            self.run_generator(work)
        force_words(self.user_words, self.lexicon, work, FORCED, self.user_words.has_syllabic)
        self.run_generator(work)
        if not self.user_words.reads_lattice:
            return 0
        if force_words(self.user_words, self.lexicon, work, PREFERRED, True):
            self.run_generator(work)
        for _ in range(MAX_SPLITS):
            if not split_banned(self.user_words, self.lexicon, work):
                break
            self.run_generator(work)
        return drop_banned(self.user_words, work)

    cdef int run_generator(self, Work* work) except -1 nogil:
        work.graph.edges.clear()
        work.graph.transition_scores.clear()
        return (<Stage>self.pointers[0]).run(work)

    cdef int run_stages(self, Work* work, size_t first) except -1 nogil:
        cdef size_t i
        for i in range(first, self.pointers.size()):
            (<Stage>self.pointers[i]).run(work)
        return 0

    cdef int end_texts(
        self, Workspace space, size_t count, int origin, Writer writer
    ) except -1 nogil:
        """Give the first `count` texts their results. All of their lines have been appended."""
        cdef Graph* graph = &space.whole
        cdef const uint32_t* text
        cdef size_t i, size
        for i in range(space.ends.size() - 1, count):
            text, size = space.texts.data() + space.starts[i], space.starts[i + 1] - space.starts[i]
            writer.write(text, size, graph, &space.written)
            if space.written.size() == space.ends.back().written:
                pack(&space.packed, text, size, graph, self.scanner.tags, self.level, origin)
            space.end_text()
        return 0

    cdef int continue_lines(
        self, Workspace space, Parts parts, const uint8_t* limits
    ) except -1 nogil:
        cdef Work* work = &space.work
        cdef int size = parts.header.n_chars, start = 0, end, first_node = 0
        cdef size_t n_labels = self.scanner.tags.hashes.size(), i = 0
        cdef Edge edge
        work.text = parts.text
        while start < size:
            end = end_of_line(work, start, size)
            clear_line(&work.line)
            self.scanner.read(work, start, end, self.reads_marks)
            start = end + 1
            if work.line.size == 0:
                continue
            if self.reads_marks:
                self.lexicon.mark(&work.line, &work.matches)
            work.graph.edges.clear()
            while i < parts.header.n_edges and parts.edges[i].source < first_node + work.line.size:
                edge = parts.edges[i]
                edge.source -= first_node
                edge.target -= first_node
                if (edge.target > work.line.size or edge.label >= n_labels
                        or edge.listing >= self.lexicon.listings.shape[0]
                        or edge.start != work.line.graphemes[edge.source].start
                        or edge.end != work.line.graphemes[edge.target - 1].end):
                    raise InputError("the lattice does not fit its text, or is another model's")
                if edge.best or not limits or obeys(edge, limits):
                    edge.tag_filter = given_filter(&work.given_spans, edge)
                    work.graph.edges.push_back(edge)
                i += 1
            trim(&work.graph, work.line.size)
            if work.graph.edges.empty():
                raise InputError("the lattice does not cover its text")
            first_node += work.line.size
            self.run_stages(work, 0)
            append(&space.whole, &work.graph, self.scores_transitions)
        return pack(
            &space.packed, work.text, size, &space.whole, self.scanner.tags,
            max(self.level, <int>WORDS), parts.header.origin,
        )


cdef int end_of_line(const Work* work, int at, int size) noexcept nogil:
    """The next line break that is not inside a given word."""
    cdef uint32_t character
    while at < size:
        character = work.text[at]
        if 0x0A <= character <= 0x0D or character in (0x85, 0x2028, 0x2029):
            if not work.given or work.given[at] != JOIN:
                break
        at += 1
    return at


cdef bint obeys(Edge edge, const uint8_t* cuts) noexcept nogil:
    cdef int offset
    for offset in range(edge.start + 1, edge.end):
        if cuts[offset] == CUT:
            return False
    return cuts[edge.start] != JOIN and cuts[edge.end] != JOIN


cdef uint32_t given_filter(vector[ForcedSpan]* spans, Edge edge) noexcept nogil:
    """The tags that the edge may take. The spans come last first, and are used up in order."""
    while not spans.empty() and spans.back().start < edge.start:
        spans.pop_back()
    if not spans.empty() and spans.back().start == edge.start and spans.back().tag_filter:
        return spans.back().tag_filter
    return edge.tag_filter


cdef int recover_given(vector[uint8_t]* given, Parts parts) except -1 nogil:
    """Given words may split a grapheme cluster or span a line break; the edges show where."""
    cdef size_t i
    cdef int offset
    given.assign(parts.header.n_chars + 1, 0)
    for i in range(parts.header.n_edges):
        for offset in range(parts.edges[i].start + 1, parts.edges[i].end):
            given[0][offset] = JOIN
    for i in range(parts.header.n_edges):
        given[0][parts.edges[i].start] = given[0][parts.edges[i].end] = CUT
    return 0
