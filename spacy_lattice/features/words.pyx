"""The atoms of a candidate word, which the templates of taggers and rerankers combine."""
cimport cython
from libc.stdint cimport uint32_t

from ..characters.line cimport Unit, spelling
from ..lexicons.lexicon cimport LISTING_SIZE
from ..native.hashing cimport extend

from .templates import FIRST_MARK, parse_word_templates

cdef enum:
    LONG = 8  # longer words count as this long


@cython.final
cdef class WordTemplates:
    def __init__(self, templates, Lexicon lexicon not None, bint tagged):
        parsed, probes = parse_word_templates(templates, tagged=tagged)
        self.lexicon = lexicon
        self.n_atoms = FIRST_PROBE + len(probes)
        for anchor, offset, atom in probes:
            field = offset * <int>(sizeof(Unit) // sizeof(uint32_t)) + atom
            self.probes.push_back(Probe(anchor == "end", field))
            self.reads_marks |= atom >= FIRST_MARK
        for seed, own, previous in parsed:
            if previous:
                self.lefts.push_back(make_template(seed, previous))
                self.rights.push_back(make_template(seed, own))
            else:
                self.singles.push_back(make_template(seed, own))

    cdef void describe(self, const Line* line, const Edge* edge, uint64_t* atoms) noexcept nogil:
        """Set the atoms that do not depend on the tag."""
        cdef const uint32_t* anchors[2]
        cdef uint64_t word = 0, kinds = 0
        cdef int i
        for i in range(edge.source, edge.target):
            word = extend(word, spelling(line.units + i, False, i == edge.source))
            kinds |= 1 << line.units[i].kind
        atoms[<int>NOTHING], atoms[<int>WORD], atoms[<int>KINDS] = 0, word, kinds
        atoms[<int>LENGTH] = min(edge.target - edge.source, <int>LONG)
        for i in range(LISTING_SIZE):
            atoms[LISTING + i] = self.lexicon.listings[edge.listing, i]
        anchors[0] = <const uint32_t*>(line.units + edge.source)
        anchors[1] = <const uint32_t*>(line.units + edge.target)
        for i in range(<int>self.probes.size()):
            atoms[FIRST_PROBE + i] = anchors[self.probes[i].at_end][self.probes[i].field]


cdef Template make_template(uint64_t seed, list atoms):
    cdef Template pattern
    pattern.seed = seed
    for i in range(4):
        pattern.atoms[i] = atoms[i] if i < len(atoms) else NOTHING
    return pattern
