"""Keys of the features of a lattice's edges, and of the pairs of edges that meet.

What lies on every path cannot change which one wins, so it gets no keys. That is most of a text.
"""
cimport cython
from libc.string cimport memset

from ..engine.stage cimport room
from ..lattice.graph cimport Edge, Graph, count_links, index
from ..lattice.tags cimport Label
from ..lexicons.lexicon cimport Lexicon
from ..native.hashing cimport extend, scramble
from ..native.table cimport find
from .words cimport COUNT, SEEN, TAG, TAG_COUNT, TAG_PROB, UPOS, WORD, WORD_PROB, XPOS, combine

cdef enum:
    BATCH = 256  # keys that are looked up together


@cython.final
cdef class PathTemplates:
    def __init__(self, templates, Lexicon lexicon not None, TagSet tags not None):
        self.words, self.tags = WordTemplates(templates, lexicon, True), tags

    cdef int start(self, Work* work, Cursor* cursor) except -1 nogil:
        """Index the graph, give it links that score 0, and note which edges are in doubt."""
        cdef Graph* graph = &work.graph
        cdef int n_edges = graph.edges.size(), reach = 0, i
        index(graph)
        graph.links.assign(count_links(graph), 0)
        graph.reached.resize(n_edges + 2)
        graph.reached[0] = graph.reached[n_edges + 1] = False
        for i in range(n_edges):
            graph.reached[i + 1] = (reach > graph.edges[i].source) | (
                i + 1 < n_edges and graph.edges[i + 1].source == graph.edges[i].source
            )
            reach = max(reach, graph.edges[i].target)
        room(work.hashes, n_edges * self.words.lefts.size() + 1)
        room(work.atoms, 2 * self.words.n_atoms)
        memset(work.atoms.data(), 0, 2 * self.words.n_atoms * sizeof(uint64_t))
        cursor.edge = cursor.link = 0
        return 0

    cdef int write_keys(self, Work* work, Table counts, Cursor* cursor) except -1 nogil:
        """Write the next batch into `work.keys`, and its Groups into `work.numbers`."""
        cdef Graph* graph = &work.graph
        cdef const unsigned char* in_doubt = graph.reached.data() + 1
        cdef int n_singles = self.words.singles.size(), n_pairs = self.words.lefts.size()
        cdef uint64_t* atoms = work.atoms.data()
        cdef const uint64_t* blank = atoms + self.words.n_atoms  # stands for the ends of the line
        cdef uint64_t rights[128]
        cdef uint64_t* lefts
        cdef uint64_t* keys
        cdef Group* groups
        cdef const Edge* edge
        cdef const Edge* described = NULL
        cdef int i, k, t, first, n_before
        cursor.n_keys = cursor.n_groups = 0
        while cursor.edge < <int>graph.edges.size() and cursor.n_keys < BATCH:
            i, edge = cursor.edge, &graph.edges[cursor.edge]
            first = graph.first_in[edge.source]
            n_before = graph.first_in[edge.source + 1] - first
            cursor.edge += 1
            cursor.link += n_before
            if not (in_doubt[i - 1] | in_doubt[i] | in_doubt[i + 1]):
                continue
            if not described or edge.source != described.source or edge.target != described.target:
                self.words.describe(&work.line, edge, atoms)
                describe_word(edge, counts, atoms)
                described = edge
            describe_tag(edge, self.tags.hashes[edge.label], counts, atoms)

            keys = room(work.keys, cursor.n_keys + n_singles + (n_before + 2) * n_pairs)
            keys += cursor.n_keys
            groups = <Group*>room(work.numbers, 2 * (cursor.n_groups + n_before + 1))
            lefts = work.hashes.data() + <size_t>i * n_pairs
            for t in range(n_pairs):
                lefts[t] = scramble(combine(&self.words.lefts[t], atoms))
                rights[t] = combine(&self.words.rights[t], atoms)
            if in_doubt[i]:
                for t in range(n_singles):
                    keys[t] = scramble(combine(&self.words.singles[t], atoms))
                k = n_singles
                for t in range(n_pairs if edge.source == 0 else 0):
                    keys[k] = scramble(scramble(combine(&self.words.lefts[t], blank)) + rights[t])
                    k += 1
                for t in range(n_pairs if edge.target == work.line.size else 0):
                    keys[k] = scramble(lefts[t] + combine(&self.words.rights[t], blank))
                    k += 1
                keys += add_group(cursor, groups, i, k)
            if in_doubt[i] | in_doubt[i - 1]:
                for k in range(n_before):
                    lefts = work.hashes.data() + <size_t>graph.incoming[first + k] * n_pairs
                    for t in range(n_pairs):
                        keys[t] = scramble(lefts[t] + rights[t])
                    keys += add_group(cursor, groups, ~(cursor.link - n_before + k), n_pairs)
        return 0


cdef inline int add_group(Cursor* cursor, Group* groups, int owner, int size) noexcept nogil:
    groups[cursor.n_groups] = Group(owner, size)
    cursor.n_groups += 1
    cursor.n_keys += size
    return size


cdef uint64_t tagged_word(uint64_t word, uint64_t label) noexcept nogil:
    """The key under which the corpus's count of a word with one label is kept."""
    return extend(~word, label)


cdef inline void describe_word(const Edge* edge, Table counts, uint64_t* atoms) noexcept nogil:
    atoms[<int>COUNT] = bucket(find(counts.buckets, atoms[<int>WORD]))
    atoms[<int>SEEN] = atoms[<int>COUNT] > 0
    atoms[<int>WORD_PROB] = <int>(edge.word_prob * 5)


cdef inline void describe_tag(
    const Edge* edge, Label label, Table counts, uint64_t* atoms
) noexcept nogil:
    atoms[<int>TAG], atoms[<int>XPOS], atoms[<int>UPOS] = label.both, label.tag, label.pos
    atoms[<int>TAG_COUNT] = bucket(find(counts.buckets, tagged_word(atoms[<int>WORD], label.both)))
    atoms[<int>TAG_PROB] = <int>min(max(-2 * edge.tag_score, 0), 8)


cdef inline int bucket(unsigned int count) noexcept nogil:
    return (count > 0) + (count > 1) + (count > 2) + (count > 5) + (count > 15) + (count > 63)
