"""The atoms of a lattice's edges, a row for each, from which a window's keys are made."""
cimport cython

from ...features.paths cimport describe_tags
from ...features.words cimport TAG, UPOS, XPOS
from ...lattice.tags cimport Label
from ...lexicons.lexicon cimport Lexicon

from ...features.templates import parse_word_templates
from .history_templates import EXTRA_ATOMS, PLACES, parse_windows, reads_counts, terms_of


@cython.final
cdef class WindowTemplates:
    def __init__(self, templates, Lexicon lexicon not None, TagSet tags not None):
        cdef Pattern pattern
        names = sorted({"word", *[term.atom for term in terms_of(templates)]} - set(EXTRA_ATOMS))
        self.words, self.tags = WordTemplates(names, lexicon, True), tags
        self.row_size = N_EXTRA + self.words.n_atoms
        self.reads_counts = reads_counts(templates)
        columns = {name: number for number, name in enumerate(EXTRA_ATOMS)}
        for name, parsed in zip(names, parse_word_templates(names, tagged=True)[0]):
            columns[name] = N_EXTRA + parsed.own[0]
        for pattern.seed, terms in parse_windows(templates):
            pattern.n_terms = len(terms)
            for i, (place, atom) in enumerate(terms):
                pattern.places[i], pattern.atoms[i] = PLACES.index(place), columns[atom]
                self.reads[pattern.places[i]] = True
            if all([term.place for term in terms]):
                self.wide.push_back(pattern)
            elif any([term.place for term in terms]):
                self.wide.insert(self.wide.begin() + self.n_linked, pattern)
                self.n_linked += 1
            else:
                self.own.push_back(pattern)

    cdef int start_rows(self, vector[uint64_t]* rows) except -1 nogil:
        rows.assign(self.row_size, 0)
        return 0

    cdef int add_row(
        self, const Line* line, const Edge* edge, vector[uint64_t]* rows
    ) except -1 nogil:
        rows.resize(rows.size() + self.row_size)
        cdef uint64_t* row = rows.data() + rows.size() - self.row_size
        cdef uint64_t* atoms = row + <int>N_EXTRA
        cdef Label label = self.tags.hashes[edge.label]
        row[<int>IS_SINGLE] = 1 + (edge.target - edge.source == 1)
        self.words.describe(line, &edge, 1, atoms)
        atoms[<int>TAG], atoms[<int>XPOS], atoms[<int>UPOS] = label.both, label.tag, label.pos
        return 0

    cdef void add_counts(
        self, const Edge* edge, Buckets counts, vector[uint64_t]* rows
    ) noexcept nogil:
        """Complete the edge's row, which is the last one."""
        cdef uint64_t* atoms = rows.data() + rows.size() - self.words.n_atoms
        describe_tags(&edge, 1, self.tags.hashes.data(), counts, atoms)
