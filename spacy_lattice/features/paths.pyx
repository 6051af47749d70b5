"""Keys of the features of a lattice's edges, and of the pairs of edges that meet.

What lies on every path cannot change which one wins, so it gets no keys. That is most of a text.
"""
cimport cython
from libc.stdint cimport uint8_t
from libc.string cimport memset

from ..engine.stage cimport room
from ..lattice.graph cimport Edge, Graph, count_links, index
from ..lattice.tags cimport Label
from ..lexicons.lexicon cimport Lexicon
from ..native.hashing cimport scramble
from ..native.table cimport expect, find
from .words cimport (
    COUNT, SEEN, TAG, TAG_COUNT, TAG_PROB, UPOS, WORD, WORD_PROB, XPOS, Template, combine
)

cdef enum:
    BATCH = 32  # edges whose keys are looked up together

cdef uint8_t BUCKETS[65]  # of counts
BUCKETS = [sum([count >= least for least in (1, 2, 3, 6, 16, 64)]) for count in range(65)]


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
        room(work.atoms, (BATCH + 1) * self.words.n_atoms)
        memset(work.atoms.data(), 0, self.words.n_atoms * sizeof(uint64_t))
        cursor.edge = cursor.link = 0
        return 0

    cdef int write_keys(self, Work* work, Table counts, Cursor* cursor) except -1 nogil:
        """Write the next batch into `work.keys`, and its Groups into `work.numbers`."""
        cdef Graph* graph = &work.graph
        cdef const uint8_t* in_doubt = work.graph.reached.data() + 1
        cdef Item items[BATCH]
        cdef uint64_t* atoms = work.atoms.data()
        cdef const Edge* edge
        cdef const Edge* described = NULL
        cdef int count = 0, i
        while cursor.edge < <int>graph.edges.size() and count < BATCH:
            i, edge = cursor.edge, &graph.edges[cursor.edge]
            items[count].edge, items[count].link = i, cursor.link
            count += in_doubt[i - 1] | in_doubt[i] | in_doubt[i + 1]
            cursor.edge += 1
            cursor.link += graph.first_in[edge.source + 1] - graph.first_in[edge.source]
        for i in range(count):
            edge = &graph.edges[items[i].edge]
            if not described or edge.source != described.source or edge.target != described.target:
                atoms, described = atoms + self.words.n_atoms, edge
                self.words.describe(&work.line, edge, atoms)
                atoms[<int>WORD_PROB] = <int>(edge.word_prob * 5)
                expect(counts.buckets, atoms[<int>WORD])
            items[i].atoms = atoms
        cdef const uint64_t* last_atoms = atoms
        atoms = work.atoms.data()
        while atoms != last_atoms:
            atoms += self.words.n_atoms
            atoms[<int>COUNT] = bucket(find(counts.buckets, atoms[<int>WORD]))
            atoms[<int>SEEN] = atoms[<int>COUNT] > 0
        cursor.n_keys = cursor.n_groups = 0
        for i in range(count):
            edge = &graph.edges[items[i].edge]
            describe_edge(edge, self.tags.hashes[edge.label], counts, items[i].atoms)
            write_edge(self.words, work, items[i], cursor)
        return 0


cdef struct Item:
    int edge
    int link  # the first one that leads to the edge
    uint64_t* atoms


cdef inline int write_edge(
    WordTemplates words, Work* work, Item item, Cursor* cursor
) except -1 nogil:
    cdef const Edge* edge = &work.graph.edges[item.edge]
    cdef const uint8_t* in_doubt = work.graph.reached.data() + 1 + item.edge
    cdef const uint64_t* blank = work.atoms.data()  # stands for the ends of the line
    cdef int n_singles = words.singles.size(), n_pairs = words.lefts.size(), k, t
    cdef int first = work.graph.first_in[edge.source]
    cdef int n_before = work.graph.first_in[edge.source + 1] - first
    cdef uint64_t* keys = room(work.keys, cursor.n_keys + n_singles + (n_before + 2) * n_pairs)
    cdef Group* groups = <Group*>room(work.numbers, 2 * (cursor.n_groups + n_before + 1))
    cdef uint64_t* lefts = work.hashes.data() + <size_t>item.edge * n_pairs
    cdef const Template* singles = words.singles.data()
    cdef const Template* left_halves = words.lefts.data()
    cdef const Template* right_halves = words.rights.data()
    cdef uint64_t rights[128]
    keys += cursor.n_keys
    for t in range(n_pairs):
        lefts[t] = scramble(combine(left_halves + t, item.atoms))
        rights[t] = combine(right_halves + t, item.atoms)
    if in_doubt[0]:
        for t in range(n_singles):
            keys[t] = combine(singles + t, item.atoms)
        k = n_singles
        for t in range(n_pairs if edge.source == 0 else 0):
            keys[k] = scramble(combine(left_halves + t, blank)) + rights[t]
            k += 1
        for t in range(n_pairs if edge.target == work.line.size else 0):
            keys[k] = lefts[t] + combine(right_halves + t, blank)
            k += 1
        keys += add_group(cursor, groups, item.edge, k)
    for k in range(n_before if in_doubt[0] | (in_doubt - 1)[0] else 0):
        lefts = work.hashes.data() + <size_t>work.graph.incoming[first + k] * n_pairs
        for t in range(n_pairs):
            keys[t] = lefts[t] + rights[t]
        keys += add_group(cursor, groups, ~(item.link + k), n_pairs)
    return 0


cdef inline int add_group(Cursor* cursor, Group* groups, int owner, int size) noexcept nogil:
    groups[cursor.n_groups] = Group(owner, size)
    cursor.n_groups += 1
    cursor.n_keys += size
    return size


cdef uint64_t tagged_word(uint64_t word, uint64_t label) noexcept nogil:
    """The key of a word's count with one label. It shares the word's bucket, and so its miss."""
    return word ^ label


cdef inline void describe_edge(
    const Edge* edge, Label label, Table counts, uint64_t* atoms
) noexcept nogil:
    atoms[<int>TAG], atoms[<int>XPOS], atoms[<int>UPOS] = label.both, label.tag, label.pos
    atoms[<int>TAG_COUNT] = bucket(find(counts.buckets, tagged_word(atoms[<int>WORD], label.both)))
    atoms[<int>TAG_PROB] = <int>min(max(-2 * edge.tag_score, 0), 8)


cdef inline int bucket(unsigned int count) noexcept nogil:
    return BUCKETS[min(count, 64)]
