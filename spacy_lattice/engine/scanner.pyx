"""All that is known of a line without a model: its units, cuts, lexicon words and user words."""
cimport cython
from libcpp.algorithm cimport stable_sort

from ..characters.line cimport CUT, LETTER, SHORT, SYMBOL, Line, Pin, Unit
from ..lattice.graph cimport Edge, is_bridge
from ..lexicons.prefixes cimport Match
from .stage cimport room

# A preferred word is kept where the model gives a boundary at each of its ends this probability.
cdef float PLAUSIBLE = 0.2


@cython.final
cdef class Scanner:
    def __init__(
        self,
        Alphabet alphabet not None,
        Lexicon lexicon not None,
        TagSet tags not None,
        Rules rules not None,
        Pinner pinner=None,
    ):
        self.alphabet, self.lexicon, self.tags, self.rules = alphabet, lexicon, tags, rules
        self.pinner = Pinner({}) if pinner is None else pinner

    cdef int read(self, Work* work, int start, int end, bint rules) except -1 nogil:
        """Add a line of the text to `work.line`, and count its units."""
        cdef Line added
        added.size = self.alphabet.read(&work.line, work.text, work.given, start, end)
        if added.size and rules:
            added.units = work.line.units + work.line.parts.back().start
            self.rules.apply(&added, work.text)
        return added.size

    cdef int apply_given(self, Work* work, int end) except -1 nogil:
        """Lay the caller's constraints over the rules of a line that ends at this offset."""
        cdef Line* line = &work.line
        cdef Unit* unit
        cdef Pin pin
        cdef int i, offset, first = 0, after
        line.units[0].given = line.units[line.size].given = CUT
        for i in range(1, line.size):
            unit = line.units + i
            unit.rule, unit.given = unit.cut, work.given[unit.start]
            for offset in range((unit - 1).end, unit.start):
                if work.given[offset] == CUT:
                    unit.given = CUT
            if unit.given:
                unit.cut = unit.given
        while not work.given_pins.empty() and work.given_pins.back().start < end:
            pin = work.given_pins.back()
            work.given_pins.pop_back()
            while first < line.size and line.units[first].start < pin.start:
                first += 1
            after = first
            while after < line.size and line.units[after].end <= pin.end:
                after += 1
            if after > first:
                line.pins.push_back(Pin(first, after, pin.wanted))
        return 0

    cdef int pin_forced(self, Work* work) except -1 nogil:
        """Lay the forced user words over those."""
        work.preferred.clear()
        return self.pinner.pin_forced(&work.line, &work.matches, &work.preferred)

    cdef int pin_preferred(self, Work* work) except -1 nogil:
        """Pin the preferred words that fit the generator's lattice, and count them."""
        if work.preferred.empty():
            return 0
        cdef float* boundaries = room(work.floats, work.line.size + 1)
        cdef Edge edge
        cdef Match match
        cdef int node, pinned = 0
        for node in range(work.line.size + 1):
            boundaries[node] = node == 0
        for edge in work.graph.edges:
            boundaries[edge.target] += edge.word_prob
        for match in work.preferred:
            if min(boundaries[match.start], boundaries[match.end]) >= PLAUSIBLE:
                pinned += self.pinner.pin(&work.line, match)
        return pinned

    cdef int annotate(self, Work* work) except -1 nogil:
        """Give the generator's edges their offsets, their listings and the tags they may take."""
        cdef Line* line = &work.line
        cdef Edge* edge
        cdef const Unit* first
        cdef size_t i, pin = 0, k
        stable_sort(line.pins.begin(), line.pins.end(), starts_before)
        for i in range(work.graph.edges.size()):
            edge = &work.graph.edges[i]
            if is_bridge(edge):
                continue
            first = line.units + edge.source
            edge.start, edge.end = first.start, line.units[edge.target - 1].end
            if edge.target - edge.source <= SHORT:
                edge.listing = first.listings[edge.target - edge.source]
            else:
                edge.listing = self.lexicon.prefixes.get(line.units, edge.source, edge.target)
            while pin < line.pins.size() and line.pins[pin].start < edge.source:
                pin += 1
            k = pin
            while k < line.pins.size() and line.pins[k].start == edge.source and not edge.wanted:
                edge.wanted = line.pins[k].wanted
                k += 1
            if first.novel > LETTER and edge.target == edge.source + 1 and not edge.wanted:
                edge.wanted = (
                    self.tags.for_symbol if first.novel == SYMBOL else self.tags.for_punctuation
                )
        return 0


cdef bint starts_before(const Pin& one, const Pin& other) noexcept nogil:
    return one.start < other.start
