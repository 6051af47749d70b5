"""The atoms of a candidate word, which the templates of taggers and rerankers combine."""
cimport cython
from libc.stdint cimport uint32_t

from ..characters.line cimport MODEL_FORM, Grapheme, spelling
from ..lexicons.lexicon cimport LISTING_SIZE
from ..native.hashing cimport extend
from ..native.simd cimport prefetch

from .templates import FIRST_MARK, parse_word_templates

cdef enum:
    LONG = 8  # longer words count as this long
    AHEAD = 32  # a line batch's graphemes are too many to have stayed in cache

cdef int EVERY_WORD[BATCH]
EVERY_WORD = list(range(BATCH))


@cython.final
cdef class WordTemplates:
    def __init__(self, templates, Lexicon lexicon not None, bint tagged):
        parsed, probes = parse_word_templates(templates, tagged=tagged)
        self.lexicon = lexicon
        self.n_atoms = FIRST_PROBE + len(probes)
        for number, (anchor, offset, atom) in enumerate(probes, FIRST_PROBE):
            field = offset * <int>(sizeof(Grapheme) // sizeof(uint32_t)) + atom
            self.probes.push_back(Probe(number, AT_END if anchor == "end" else AT_START, field))
            self.reads_marks |= atom >= FIRST_MARK
        for field in range(LISTING_SIZE):
            if any([LISTING + field in own + previous for _, own, previous in parsed]):
                self.probes.push_back(Probe(LISTING + field, IN_LISTING, field))
        for seed, own, previous in parsed:
            if previous:
                self.lefts.push_back(make_template(seed, previous))
                self.rights.push_back(make_template(seed, own))
            else:
                self.singles.push_back(make_template(seed, own))

    cdef void describe(
        self, const Line* line, const Edge** edges, size_t count, uint64_t* atoms
    ) noexcept nogil:
        """Set the atoms that do not depend on the tag. Word i's is at `atom * count + i`."""
        cdef const uint32_t* anchors[N_ANCHORS][BATCH]
        cdef const uint32_t* listings = &self.lexicon.listings[0, 0]
        cdef const Grapheme* graphemes = line.graphemes
        cdef uint64_t heads[2]
        cdef uint64_t word, kinds
        cdef int source, target, at
        cdef size_t i
        cdef Probe probe
        for i in range(count):
            source, target = edges[i].source, edges[i].target
            prefetch(graphemes + source + AHEAD)
            prefetch(graphemes + source + AHEAD + 1)
            # Whether a word has one grapheme or two is a coin toss, so that takes no branch.
            at = min(source + 1, target - 1)
            heads[0] = extend(0, spelling(graphemes + source, MODEL_FORM, True))
            heads[1] = extend(heads[0], spelling(graphemes + at, MODEL_FORM, False))
            word, kinds = heads[at - source], 1 << graphemes[source].kind | 1 << graphemes[at].kind
            for at in range(source + 2, target):
                word = extend(word, spelling(graphemes + at, MODEL_FORM, False))
                kinds |= 1 << graphemes[at].kind
            atoms[<int>NOTHING * count + i], atoms[<int>WORD * count + i] = 0, word
            atoms[<int>LENGTH * count + i] = min(target - source, <int>LONG)
            atoms[<int>KINDS * count + i] = kinds
            anchors[<int>AT_START][i] = <const uint32_t*>(graphemes + source)
            anchors[<int>AT_END][i] = <const uint32_t*>(graphemes + target)
            anchors[<int>IN_LISTING][i] = listings + edges[i].listing * <size_t>LISTING_SIZE
        for probe in self.probes:
            for i in range(count):
                atoms[probe.atom * count + i] = anchors[probe.anchor][i][probe.field]


cdef void combine(
    const Template* pattern, const uint64_t* atoms, size_t count, const int* chosen, size_t n_keys,
    uint64_t* keys,
) noexcept nogil:
    """The template's keys for the `chosen` ones of `count` described words; NULL chooses all.

    A key is a sum with large odd factors, which needs no further mixing. Taking one template
    through many words lets the compiler make a loop for each number of atoms.
    """
    cdef const uint64_t* columns[4]
    cdef uint64_t seed = pattern.seed, key
    cdef size_t i, word, n_atoms = pattern.n_atoms
    for i in range(4):
        columns[i] = atoms + pattern.atoms[i] * count
    chosen = chosen if chosen else EVERY_WORD
    for i in range(n_keys):
        word = chosen[i]
        key = seed + columns[0][word] * 0xD6E8FEB86659FD93ULL
        if n_atoms > 1:
            key += columns[1][word] * 0xA0761D6478BD642FULL
        if n_atoms > 2:
            key += columns[2][word] * 0xE7037ED1A0B428DBULL
        if n_atoms > 3:
            key += columns[3][word] * 0x8EBC6AF09C88C6E3ULL
        keys[i] = key


cdef Template make_template(uint64_t seed, list atoms):
    cdef Template pattern
    pattern.seed, pattern.n_atoms = seed, len(atoms)
    for i in range(4):
        pattern.atoms[i] = atoms[i] if i < len(atoms) else NOTHING
    return pattern
