"""Takes texts, or lattices, through a series of stages."""
cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from ..characters.alphabet cimport copy_text
from ..characters.line cimport CUT, JOIN, Pin
from ..lattice.graph cimport Edge, append, trim
from ..lattice.packed cimport Packed, trust
from ..lattice.packing cimport CONSTRAINED, GIVEN, MODEL, TAGGED, WORDS, Parts, pack
from .scanner cimport Scanner
from .stage cimport Stage, Work, room

from ..errors import InputError

MAX_TEXT_LENGTH = 10_000_000
cdef size_t MAX_IDLE_BYTES = 100_000_000


@cython.final
cdef class Workspace:
    cdef Work work
    cdef vector[uint32_t] texts
    cdef vector[uint8_t] given
    cdef vector[char] packed


cdef list idle = []  # the GIL guards it


cdef Workspace borrow():
    cdef Workspace space = idle.pop() if idle else Workspace()
    space.packed.clear()
    space.work.given = NULL
    space.work.given_pins.clear()
    return space


cdef give_back(Workspace space):
    if space.packed.capacity() < MAX_IDLE_BYTES:
        idle.append(space)


@cython.final
cdef class Engine:
    """`analyse` needs the first stage to be a generator; `resume` needs it not to be."""

    cdef readonly Scanner scanner
    cdef readonly tuple stages
    cdef vector[PyObject*] pointers
    cdef int level
    cdef bint sets_links, reads_marks

    def __init__(self, Scanner scanner not None, stages):
        self.scanner, self.stages = scanner, tuple(stages)
        if not self.stages or None in self.stages:
            raise ValueError("an engine needs stages")
        cdef Stage stage
        for stage in self.stages:
            self.pointers.push_back(<PyObject*>stage)
            self.level = max(self.level, stage.level)
            self.sets_links = stage.sets_links
            self.reads_marks |= stage.reads_marks

    def analyse(self, text, constraints=None):
        if constraints is None:
            return self.analyse_many([text])[0]
        cdef Workspace space = borrow()
        cdef bytes cuts = constraints.cuts
        cdef int origin = GIVEN if constraints.complete else CONSTRAINED
        cdef int size = load_text(space, text, 0)
        if len(cuts) != size + 1:
            raise ValueError("the constraints are for another text")
        space.work.text, space.work.given = space.texts.data(), cuts
        for start, end, wanted in reversed(constraints.pins):
            space.work.given_pins.push_back(Pin(start, end, wanted))
        with nogil:
            self.generate(&space.work, size, origin, &space.packed)
        return finish(space)

    def analyse_many(self, texts):
        cdef Workspace space = borrow()
        cdef vector[size_t] starts = vector[size_t](1), ends = vector[size_t](1)
        cdef size_t i
        for text in texts:
            starts.push_back(starts.back() + load_text(space, text, starts.back()))
        with nogil:
            for i in range(starts.size() - 1):
                space.work.text = space.texts.data() + starts[i]
                self.generate(&space.work, starts[i + 1] - starts[i], MODEL, &space.packed)
                ends.push_back(space.packed.size())
        lattices = [trust(space.packed.data()[ends[i]:ends[i + 1]]) for i in range(ends.size() - 1)]
        give_back(space)
        return lattices

    def resume(self, Packed lattice not None, bytes cuts=None):
        """Take a lattice further, without the edges that `cuts` rule out. They must allow its
        best path."""
        cdef Parts parts = lattice.parts
        cdef const uint8_t* limits = NULL
        if parts.header.level >= TAGGED and parts.header.tag_set != self.scanner.tags.fingerprint:
            raise InputError("the lattice was tagged by a model with other tags")
        if cuts is not None:
            if <size_t>len(cuts) != parts.header.n_chars + 1:
                raise ValueError("the cuts are for another text")
            limits = cuts
        cdef Workspace space = borrow()
        with nogil:
            if parts.header.origin != MODEL:
                recover_given(&space.given, parts)
                space.work.given = space.given.data()
            self.continue_lines(&space.work, parts, limits, &space.packed)
        return finish(space)

    cdef int generate(self, Work* work, int size, int origin, vector[char]* out) except -1 nogil:
        cdef int start = 0, end
        work.whole.edges.clear()
        work.whole.links.clear()
        while start < size:
            end = end_of_line(work, start, size)
            self.scanner.read(work, start, end, True)
            start = end + 1
            if work.line.size == 0:
                continue
            self.scanner.constrain(work, end)
            self.run_generator(work)
            if self.scanner.pin_preferred(work):
                self.run_generator(work)
            self.scanner.annotate(work)
            self.finish_line(work, 1)
        return pack(out, work.text, size, &work.whole, self.scanner.tags, self.level, origin)

    cdef int run_generator(self, Work* work) except -1 nogil:
        work.graph.edges.clear()
        work.graph.links.clear()
        return (<Stage>self.pointers[0]).run(work)

    cdef int continue_lines(
        self, Work* work, Parts parts, const uint8_t* limits, vector[char]* out
    ) except -1 nogil:
        cdef int size = parts.header.n_chars, start = 0, end, first_node = 0
        cdef size_t n_labels = self.scanner.tags.hashes.size(), i = 0
        cdef Edge edge
        work.text = parts.text
        work.whole.edges.clear()
        work.whole.links.clear()
        while start < size:
            end = end_of_line(work, start, size)
            self.scanner.read(work, start, end, self.reads_marks)
            start = end + 1
            if work.line.size == 0:
                continue
            work.graph.edges.clear()
            while i < parts.header.n_edges and parts.edges[i].source < first_node + work.line.size:
                edge = parts.edges[i]
                edge.source -= first_node
                edge.target -= first_node
                if (edge.target > work.line.size or edge.label >= n_labels
                        or edge.listing >= self.scanner.lexicon.listings.shape[0]
                        or edge.start != work.line.units[edge.source].start
                        or edge.end != work.line.units[edge.target - 1].end):
                    raise InputError("the lattice does not fit its text, or is another model's")
                if edge.best or not limits or obeys(edge, limits):
                    work.graph.edges.push_back(edge)
                i += 1
            trim(&work.graph, work.line.size)
            if work.graph.edges.empty():
                raise InputError("the lattice does not cover its text")
            first_node += work.line.size
            self.finish_line(work, 0)
        return pack(
            out, work.text, size, &work.whole, self.scanner.tags,
            max(self.level, <int>WORDS), parts.header.origin,
        )

    cdef int finish_line(self, Work* work, size_t first_stage) except -1 nogil:
        cdef size_t i
        for i in range(first_stage, self.pointers.size()):
            (<Stage>self.pointers[i]).run(work)
        return append(&work.whole, &work.graph, self.sets_links)


cdef int load_text(Workspace space, text, size_t at) except -1:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}")
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError(f"the text has {len(text)} characters; the limit is {MAX_TEXT_LENGTH}")
    copy_text(str(text), room(space.texts, at + len(text) + 1) + at)
    return len(text)


cdef Packed finish(Workspace space):
    cdef Packed lattice = trust(space.packed.data()[:space.packed.size()])
    give_back(space)
    return lattice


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
