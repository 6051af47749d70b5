"""Keys of the features of a lattice's edges, and of the pairs of edges that meet.

What lies on every path cannot change which one wins, so it gets no keys. That is most of a text.
"""
cimport cython
from libc.stdint cimport int32_t, uint8_t

from ..characters.line cimport BLANK, Grapheme
from ..engine.stage cimport scratch
from ..lattice.graph cimport Graph, count_transitions, in_degree, index
from ..lexicons.costs cimport EntryCost
from ..lexicons.lexicon cimport Lexicon
from ..native.hashing cimport scramble
from ..native.simd cimport prefetch
from ..native.table cimport expect, find
from .words cimport (
    COUNT, FORM, SEEN, TAG, TAG_COUNT, TAG_PROB, UPOS, WORD, WORD_PROB, XPOS, Template, combine
)

cdef float COST_SCALE = -1.0 / 4000  # from MeCab's costs to about log probabilities

cdef uint8_t BUCKETS[65]  # of counts
BUCKETS = [sum([count >= least for least in (1, 2, 3, 6, 16, 64)]) for count in range(65)]


cdef struct Items:  # the edges that have a rival, or are next to one that has
    size_t count
    const Edge* edges[BATCH]
    int numbers[BATCH]
    int first_transitions[BATCH]
    int ambiguous[BATCH]  # the places of the Batch's edges among these


@cython.final
cdef class PathTemplates:
    def __init__(self, templates, Lexicon lexicon not None, TagSet tags not None):
        self.words, self.tags = WordTemplates(templates, lexicon, True), tags
        self.costs = lexicon.costs

    cdef int start(self, Work* work, Batch* batch) except -1 nogil:
        """Index the graph, give it transitions that score 0, and note which edges have a rival."""
        cdef Graph* graph = &work.graph
        cdef int n_edges = graph.edges.size(), reach = 0, i
        cdef const Edge* edges = graph.edges.data()
        index(graph)
        graph.transition_scores.assign(count_transitions(graph), 0)
        cdef uint8_t* ambiguous = scratch(graph.reached, n_edges + 2) + 1
        (ambiguous - 1)[0] = ambiguous[n_edges] = False
        for i in range(n_edges):
            ambiguous[i] = (reach > edges[i].source) | (
                i + 1 < n_edges and edges[i + 1].source == edges[i].source
            )
            reach = max(reach, edges[i].target)
        scratch(work.hashes, (n_edges + 1) * (self.words.lefts.size() + 1))
        scratch(work.atoms, BATCH * self.words.n_atoms)
        batch.next_edge = batch.next_transition = 0
        return 0

    cdef int write_keys(self, Work* work, Table counts, Batch* batch) except -1 nogil:
        """Move on to the next batch."""
        cdef size_t n_singles = self.words.singles.size(), n_halves = self.words.lefts.size(), t
        cdef uint64_t* atoms = work.atoms.data()
        cdef Items items
        list_items(&work.graph, batch, &items)
        self.words.describe(&work.line, items.edges, items.count, atoms)
        list_pairs(work, &items, batch)
        describe_tags(items.edges, items.count, self.tags.hashes.data(), counts.buckets, atoms)
        cdef uint64_t* lefts = work.hashes.data()
        if self.costs is not None:
            costs = scratch(work.floats, batch.n_edges + batch.n_pairs)
            write_costs(self.costs, &items, batch, lefts, atoms + <int>FORM * items.count, costs)
            lefts += work.graph.edges.size() + 1
        cdef uint64_t* keys = scratch(
            work.keys, n_singles * batch.n_edges + n_halves * batch.n_pairs
        )
        for t in range(n_singles):
            combine(
                &self.words.singles[t], atoms, items.count, items.ambiguous, batch.n_edges, keys
            )
            keys += batch.n_edges
        for t in range(n_halves):
            left, right = &self.words.lefts[t], &self.words.rights[t]
            join_halves(left, right, atoms, &items, batch, lefts, keys)
            keys += batch.n_pairs
            lefts += work.graph.edges.size() + 1
        return 0


cdef inline void list_items(const Graph* graph, Batch* batch, Items* items) noexcept nogil:
    cdef const uint8_t* ambiguous = graph.reached.const_data() + 1
    cdef const Edge* edges = graph.edges.const_data()
    cdef int i = batch.next_edge, transition = batch.next_transition, end = graph.edges.size()
    cdef int count = 0, n_ambiguous = 0
    while i < end and count < BATCH:
        items.edges[count], items.numbers[count] = edges + i, i
        items.first_transitions[count] = transition
        items.ambiguous[n_ambiguous], batch.edges[n_ambiguous] = count, i
        prefetch(edges + i + BATCH)
        n_ambiguous += ambiguous[i]
        count += ambiguous[i - 1] | ambiguous[i] | ambiguous[i + 1]
        transition += in_degree(graph, edges[i].source)
        i += 1
    items.count, batch.n_edges = count, n_ambiguous
    batch.next_edge, batch.next_transition = i, transition


cdef inline int list_pairs(Work* work, const Items* items, Batch* batch) except -1 nogil:
    """Left 0 is the start of a line, and right BATCH is its end. Blanks lie beyond both."""
    cdef size_t most = 2 * BATCH + (batch.next_transition - items.first_transitions[0]), i
    cdef Pair* pairs = <Pair*>scratch(work.numbers, most * (sizeof(Pair) // sizeof(int)))
    cdef const uint8_t* ambiguous = work.graph.reached.data() + 1
    cdef const int32_t* first_in = work.graph.first_in.data()
    cdef const int32_t* incoming = work.graph.incoming.data()
    cdef const Grapheme* graphemes = work.line.graphemes
    cdef int edge, source, transition, k
    cdef bint opens, scored
    batch.pairs = pairs
    for i in range(items.count):
        edge, source = items.numbers[i], items.edges[i].source
        transition = items.first_transitions[i]
        opens = graphemes[source - 1].kind == BLANK
        if opens & ambiguous[edge]:
            pairs[0] = Pair(0, i, edge)
            pairs += 1
        if (graphemes[items.edges[i].target].kind == BLANK) & ambiguous[edge]:
            pairs[0] = Pair(edge + 1, BATCH, edge)
            pairs += 1
        scored = (ambiguous[edge] | ambiguous[edge - 1]) & (not opens)
        scored &= graphemes[source].kind != BLANK
        for k in range(first_in[source], first_in[source + 1]):
            pairs[0] = Pair(incoming[k] + 1, i, ~transition)
            pairs += scored
            transition += 1
    batch.n_pairs = pairs - batch.pairs
    return 0


cdef inline void join_halves(
    const Template* left, const Template* right, const uint64_t* atoms, const Items* items,
    const Batch* batch, uint64_t* lefts, uint64_t* keys,
) noexcept nogil:
    """`lefts` keeps the halves of the whole graph's edges, since pairs reach across batches."""
    cdef uint64_t halves[BATCH + 1]
    cdef const Pair* pairs = batch.pairs
    cdef size_t count = items.count, n_pairs = batch.n_pairs, i
    combine(left, atoms, count, NULL, count, halves)
    for i in range(count):
        lefts[items.numbers[i] + 1] = scramble(halves[i])
    combine(right, atoms, count, NULL, count, halves)
    lefts[0], halves[<int>BATCH] = scramble(left.seed), right.seed  # the line's ends have no atoms
    for i in range(n_pairs):
        keys[i] = lefts[pairs[i].left] + halves[pairs[i].right]


cdef inline void write_costs(
    Costs lexicon, const Items* items, const Batch* batch, uint64_t* contexts, uint64_t* forms,
    float* costs,
) noexcept nogil:
    """`contexts` keeps the right contexts of the whole graph's edges, as `lefts` does halves."""
    cdef const EntryCost* entry_costs[BATCH]
    cdef int lefts[BATCH + 1]
    cdef int i
    contexts[0] = lefts[<int>BATCH] = 0
    for i in range(<int>items.count):
        entry_costs[i] = lexicon.entry_cost(items.edges[i].listing, items.edges[i].label)
        lefts[i], forms[i] = entry_costs[i].left, entry_costs[i].form
        contexts[items.numbers[i] + 1] = entry_costs[i].right
    for i in range(batch.n_edges):
        costs[i] = entry_costs[items.ambiguous[i]].cost * COST_SCALE
    costs += batch.n_edges
    for i in range(batch.n_pairs):
        pair = batch.pairs[i]
        costs[i] = lexicon.connection(contexts[pair.left], lefts[pair.right]) * COST_SCALE


cdef uint64_t tagged_word(uint64_t word, uint64_t label) noexcept nogil:
    """The key of a word's count with one label. It shares the word's bucket, and so its miss."""
    return word ^ label


cdef void describe_tags(
    const Edge** edges, size_t n, const Label* labels, Buckets counts, uint64_t* atoms
) noexcept nogil:
    """Set the atoms that only a reranker has."""
    cdef size_t i
    cdef const uint64_t* words = atoms + <int>WORD * n
    cdef const Edge* edge
    cdef Label label
    cdef int times
    for i in range(n):
        expect(counts, words[i])
    for i in range(n):
        edge = edges[i]
        label, times = labels[edge.label], bucket(find(counts, words[i]))
        atoms[<int>TAG * n], atoms[<int>XPOS * n] = label.both, label.tag
        atoms[<int>UPOS * n], atoms[<int>FORM * n] = label.pos, 0
        atoms[<int>COUNT * n], atoms[<int>SEEN * n] = times, times > 0
        atoms[<int>TAG_COUNT * n] = bucket(find(counts, tagged_word(words[i], label.both)))
        atoms[<int>WORD_PROB * n] = <int>(edge.word_prob * 5)
        atoms[<int>TAG_PROB * n] = <int>min(max(-2 * edge.tag_score, 0), 8)
        atoms += 1


cdef inline int bucket(unsigned int count) noexcept nogil:
    return BUCKETS[min(count, 64)]
