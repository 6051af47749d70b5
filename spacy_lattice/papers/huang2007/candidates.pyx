"""A line's n-best list, and which of its candidates have each feature.

Candidates differ in a few words, so each distinct window's keys are made once.
"""
cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libcpp.algorithm cimport sort
from libcpp.unordered_map cimport unordered_map

from ...lattice.graph cimport Edge, index
from ...lattice.kbest cimport k_best
from ...native.hashing cimport extend
from ..shared.history cimport DIRECTION, HEAD, N_BMES, RELATION, Pattern, fill_window, window_key
from .affixes cimport add_affix_keys
from .masks cimport MASK_WORDS, MAX_CANDIDATES, add_member

from ...native.names import hash_name


cdef struct Window:
    int edges[N_BMES]
    Mask mask


@cython.final
cdef class Candidates:
    """The list is the `hmm`'s, or else the lattice's `n` best. `settings` and `counts` are as a
    model stores them. `parse` is called with the GIL."""

    def __init__(self, settings, counts, resources, int n, HMMStage hmm, parse):
        if not 1 <= (n if hmm is None else hmm.n) <= MAX_CANDIDATES:
            raise ValueError(f"a list can have 1 to {MAX_CANDIDATES} candidates")
        if parse is not None and hmm is None:
            raise ValueError("its dependency features need the lists of an HMM")
        self.templates = WindowTemplates(settings["templates"], resources.lexicon, resources.tags)
        self.morphology = Morphology(settings["affixes"], settings["affix_tags"], settings["rare"])
        self.counts = Table.of(counts["counted"], counts["times"])
        self.n, self.hmm, self.parse, self.parses = n, hmm, parse, parse is not None

    cdef int find(self, Work* work, vector[RankedPath]* paths, vector[Mark]* marks) except -1 nogil:
        cdef vector[int] heads
        cdef size_t i
        if self.hmm is None:
            index(&work.graph)
            k_best(&work.graph, self.n, paths)
        else:
            self.hmm.list_paths(work, paths)
        self.templates.start_rows(&work.atoms)
        for i in range(work.graph.edges.size()):
            self.templates.add_row(&work.line, &work.graph.edges[i], &work.atoms)
        if self.parses:
            with gil:
                self.read_tree(work, paths.data(), &heads)
        self.mark_edges(work, paths, marks)
        self.mark_windows(work, paths, heads.data(), marks)
        return merge(marks)

    cdef int read_tree(self, Work* work, const RankedPath* path, vector[int]* heads) except -1:
        """Parse the words, which all candidates share, and note their links in the edges' rows."""
        cdef const Edge* edges = work.graph.edges.data()
        cdef uint64_t* row
        cdef size_t i
        cdef int at = 0
        words = []
        for i in range(path.edges.size()):
            start, end = edges[path.edges[i]].start, edges[path.edges[i]].end
            words.append(
                PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, work.text + <int>start, end - start)
            )
        tree = self.parse(tuple(words))
        if len(tree) != len(words) or not all([-1 <= head < len(words) for head, _ in tree]):
            raise ValueError("the parser's tree does not fit the words")
        heads[0] = [head for head, _ in tree]
        for i in range(work.graph.edges.size()):
            at += edges[i].source != edges[path.edges[at]].source
            row = work.atoms.data() + (i + 1) * self.templates.row_size
            row[<int>RELATION], row[<int>DIRECTION] = hash_name(tree[at][1]), heads[0][at] > at
        return 0

    cdef int mark_edges(
        self, Work* work, const vector[RankedPath]* paths, vector[Mark]* marks
    ) except -1 nogil:
        cdef vector[Mask] masks = vector[Mask](work.graph.edges.size())
        cdef const RankedPath* path
        cdef Pattern pattern
        cdef uint64_t key
        cdef size_t i, at
        cdef int edge
        for i in range(paths.size()):
            path = paths.const_data() + i
            for at in range(path.edges.size()):
                add_member(&masks[path.edges[at]], i)
        for edge in range(<int>masks.size()):
            work.keys.clear()
            for pattern in self.templates.own:
                key = window_key(&pattern, work.atoms.data(), self.templates.row_size, &edge)
                work.keys.push_back(key)
            add_affix_keys(
                self.morphology, self.counts.buckets, self.templates.tags,
                work.line.graphemes, &work.graph.edges[edge], &work.keys,
            )
            for key in work.keys:
                marks.push_back(Mark(key, masks[edge]))
        return 0

    cdef int mark_windows(
        self, Work* work, const vector[RankedPath]* paths, const int* heads, vector[Mark]* marks
    ) except -1 nogil:
        cdef unordered_map[uint64_t, size_t] numbers  # from 1
        cdef vector[Window] windows
        cdef const RankedPath* path
        cdef int edges[N_BMES]
        cdef Pattern pattern
        cdef uint64_t key
        cdef size_t row_size = self.templates.row_size, i, at
        cdef int place
        for i in range(paths.size()):
            path = paths.const_data() + i
            for at in range(path.edges.size()):
                fill_window(path.edges.const_data(), path.edges.size(), at, edges)
                if self.parses and heads[at] >= 0:
                    edges[<int>HEAD] = path.edges[heads[at]]
                key = extend(0, edges[0])
                for place in range(1, <int>N_BMES):
                    key = extend(key, edges[place] if self.templates.reads[place] else 0)
                if numbers[key] == 0:
                    windows.resize(windows.size() + 1)
                    windows.back().edges = edges
                    numbers[key] = windows.size()
                add_member(&windows[numbers[key] - 1].mask, i)
        for i in range(windows.size()):
            for pattern in self.templates.wide:
                key = window_key(&pattern, work.atoms.data(), row_size, windows[i].edges)
                marks.push_back(Mark(key, windows[i].mask))
        return 0


cdef int merge(vector[Mark]* marks) except -1 nogil:
    """Leave one mark for each key."""
    cdef Mark* items = marks.data()
    cdef size_t i, kept = 0
    cdef int word
    sort(marks.begin(), marks.end(), key_before)
    for i in range(marks.size()):
        if kept and items[kept - 1].key == items[i].key:
            for word in range(MASK_WORDS):
                items[kept - 1].mask.words[word] |= items[i].mask.words[word]
        else:
            items[kept] = items[i]
            kept += 1
    marks.resize(kept)
    return 0


cdef inline bint key_before(const Mark& one, const Mark& other) noexcept nogil:
    return one.key < other.key
