"""Searches all the words and tags of a line, where an edge scores the sum of its characters."""
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, uint32_t

from ...characters.line cimport CUT, JOIN
from ...lattice.graph cimport trim, word_edge
from ...lattice.tags cimport allows
from ...stages.words.bmes cimport BEGIN, END, MIDDLE, SINGLE
from ..shared.beam cimport Beam, fill_stack, read_last_stack, start_beam
from ..shared.nbest_lists cimport sort_edges
from ..shared.path_model cimport beam_scorer


cdef struct Candidate:
    double total  # of the best path that ends with it
    float score
    int start
    int tag


cdef struct Chart:
    vector[double] best  # the score of the best path to each node so far
    vector[Candidate] top  # the best edges into the present node, best first
    vector[float] tails  # by tag: a word's score without its first grapheme
    vector[float] words


cdef int prune_by_degree(const Spans* spans, int degree, Graph* graph) except -1 nogil:
    cdef Chart chart
    cdef int end
    chart.best.push_back(0)
    for end in range(1, spans.size + 1):
        add_best_edges(spans, &chart, end, degree, &graph.edges)
        chart.best.push_back(0 if chart.top.empty() else chart.top[0].total)
    sort_edges(graph)
    return trim(graph, spans.size)


cdef int decode_with_stacks(
    const Spans* spans,
    StackLimits stacks,
    PathModel model,
    const Line* line,
    Rows* rows,
    vector[Edge]* edges,
    vector[RankedPath]* paths,
) except -1 nogil:
    """One pass that adds the model's scores to the characters'. `edges` come out by their end."""
    cdef Chart chart
    cdef Beam beam
    cdef vector[int32_t] arriving
    cdef Edge* edge
    cdef size_t first, i
    cdef int end
    edges.clear()
    model.start(rows)
    start_beam(&beam, stacks.size, beam_scorer(rows))
    chart.best.push_back(0)
    for end in range(1, spans.size + 1):
        first = edges.size()
        add_best_edges(spans, &chart, end, stacks.candidates, edges)
        arriving.clear()
        for i in range(first, edges.size()):
            edge = &edges[0][i]
            edge.listing = model.templates.words.lexicon.prefixes.get(
                line.graphemes, edge.source, end
            )
            edge.score += model.add_edge(line, edge, rows)
            arriving.push_back(i)
        fill_stack(&beam, edges.data(), arriving.data(), arriving.size(), stacks.threshold)
        chart.best.push_back(0 if arriving.empty() else beam.items[beam.first[end]].score)
    return read_last_stack(&beam, paths)


cdef int add_best_edges(
    const Spans* spans, Chart* chart, int end, size_t count, vector[Edge]* edges
) except -1 nogil:
    """A word is longer than `max_length` only where the cuts leave no shorter one."""
    cdef size_t n = spans.n_tags, t
    cdef const float* grapheme = spans.scores + (end - 1) * 4 * n
    cdef int start = end - 1
    cdef Candidate candidate
    chart.top.clear()
    if spans.limits.cuts[end] == JOIN:
        return 0
    chart.words.assign(grapheme + <int>SINGLE * n, grapheme + (<int>SINGLE + 1) * n)
    chart.tails.assign(grapheme + <int>END * n, grapheme + (<int>END + 1) * n)
    cdef float* words = chart.words.data()
    cdef float* tails = chart.tails.data()
    while True:
        if spans.limits.cuts[start] != JOIN:
            offer_word(spans, chart, start, count)
        if start == 0 or spans.limits.cuts[start] == CUT:
            break
        if end - start >= spans.max_length and not chart.top.empty():
            break
        start -= 1
        grapheme -= 4 * n
        for t in range(n):
            words[t] = grapheme[<int>BEGIN * n + t] + tails[t]
            tails[t] += grapheme[<int>MIDDLE * n + t]
    for candidate in chart.top:
        edges.push_back(word_edge(candidate.start, end, 1, candidate.score))
        edges.back().label = candidate.tag
    return 0


cdef inline int offer_word(
    const Spans* spans, Chart* chart, int start, size_t count
) except -1 nogil:
    cdef uint32_t tag_filter = spans.limits.tag_filter[start] if spans.n_tags > 1 else 0
    cdef const float* words = chart.words.data()
    cdef double before = chart.best[start], total
    cdef double floor = chart.top.back().total if chart.top.size() == count else -INFINITY
    cdef size_t at
    cdef int tag
    for tag in range(spans.n_tags):
        total = before + words[tag]
        if total <= floor or (tag_filter and not allows(tag_filter, spans.labels[tag])):
            continue
        if chart.top.size() < count:
            chart.top.resize(chart.top.size() + 1)
        at = chart.top.size() - 1
        while at and chart.top[at - 1].total < total:
            chart.top[at] = chart.top[at - 1]
            at -= 1
        chart.top[at] = Candidate(total, words[tag], start, tag)
        if chart.top.size() == count:
            floor = chart.top.back().total
    return 0
