# Applies the user words in `work.user_matches` to a line and to its generator's lattice.
from libc.stdint cimport uint32_t

from ..characters.line cimport CUT, FREE, Grapheme
from ..characters.syllables cimport is_delimiter, is_inside_syllable, may_be_inside_syllable
from ..characters.thai cimport (
    begins_with_syllable, is_bare_consonant, is_between_thai_letters, is_onset, spelling_joins
)
from ..lattice.graph cimport Edge, trim
from ..lexicons.lexicon cimport FREQUENCY, Lexicon
from ..lexicons.prefixes cimport Match
from ..lexicons.user_matcher cimport BANNED, PREFERRED, UserWordMatcher
from .stage cimport Work, scratch


cdef inline int force_words(
    UserWordMatcher matcher, Lexicon lexicon, Work* work, int rule, bint has_lattice
) except -1 nogil:
    """Force the words that have this rule and fit, and count them."""
    cdef Match match
    cdef int forced = 0
    cdef float plausible = 0.2  # a preferred word needs this probability of a boundary at each end
    if has_lattice:
        describe_nodes(work)
    for match in work.user_matches:
        if matcher.word(match).rule != rule:
            continue
        match.end += is_delimiter(work.line.graphemes + match.end, work.text)
        if rule == PREFERRED and min(work.floats[match.start], work.floats[match.end]) < plausible:
            continue
        if has_lattice and (
            cuts_syllable(lexicon, work, match.start, False)
            or cuts_syllable(lexicon, work, match.end, True)
        ):
            continue
        forced += matcher.force(&work.line, match)
    return forced


cdef inline int describe_nodes(Work* work) except -1 nogil:
    """For each node, the probability of a boundary in `work.floats`, and in `work.numbers` the
    ends of the best word over it."""
    cdef int size = work.line.size + 1, node
    cdef float* boundaries = scratch(work.floats, size)
    cdef int* ends = scratch(work.numbers, 2 * size)
    cdef Edge edge
    for node in range(size):
        boundaries[node], ends[2 * node], ends[2 * node + 1] = node == 0, node, node
    for edge in work.graph.edges:
        boundaries[edge.target] += edge.word_prob
        for node in range(edge.source + 1, edge.target if edge.best else 0):
            ends[2 * node], ends[2 * node + 1] = edge.source, edge.target
    return 0


cdef inline bint cuts_syllable(Lexicon lexicon, Work* work, int node, bint ends) noexcept nogil:
    """Whether a user word that `ends` here, or begins here, would cut a syllable.

    Spelling alone cannot tell ขา before ยาว from ขาย. So where the model finds a word over the
    node, and the lexicon confirms it, what would be left of that word must be whole syllables.
    """
    cdef const Grapheme* graphemes = work.line.graphemes
    cdef int start = work.numbers[2 * node], end = work.numbers[2 * node + 1]
    if graphemes[node].cut == CUT:
        return False
    if not is_between_thai_letters(graphemes + node, work.text):
        return start < end and leaves_part_of_syllable(lexicon, work, start, node, end, ends)
    if spelling_joins(graphemes + node, work.text):
        return True
    if start == end or (lexicon.listings.shape[0] > 1 and not is_word(lexicon, work, start, end)):
        return False
    if not ends:
        if is_bare_consonant(graphemes + node - 1) and node - start <= 2:
            return node - start == 1 or is_onset(graphemes + node - 1, work.text)
        return is_onset(graphemes + node - 1, work.text) and not is_word(lexicon, work, start, node)
    if end - node > 1 and is_word(lexicon, work, node, end):
        return False
    if is_word(lexicon, work, start, node + 1) and is_word(lexicon, work, node + 1, end):
        return is_bare_consonant(graphemes + node)
    return not begins_with_syllable(graphemes + node, end - node, work.text)


cdef inline bint leaves_part_of_syllable(
    Lexicon lexicon, const Work* work, int start, int node, int end, bint ends
) noexcept nogil:
    """The same for the scripts that have traits, inside the model's word from `start` to `end`."""
    cdef const Grapheme* after = work.line.graphemes + node
    if is_inside_syllable(after, work.text):
        return True
    if not may_be_inside_syllable(after, node - start == 1, work.text):
        return False
    if lexicon.listings.shape[0] > 1 and not is_word(lexicon, work, start, end):
        return False
    start, end = (node, end) if ends else (start, node)
    return end - start == 1 or not is_word(lexicon, work, start, end)


cdef inline bint is_word(Lexicon lexicon, const Work* work, int start, int end) noexcept nogil:
    return start < end and lexicon.prefixes.get(work.line.graphemes, start, end) != 0


cdef inline int split_banned(UserWordMatcher matcher, Lexicon lexicon, Work* work) except -1 nogil:
    """Cut each banned word of the best path where its halves are the commonest words, and count
    the cuts. Of equal places, the middle wins."""
    cdef Grapheme* graphemes = work.line.graphemes
    cdef Match match
    cdef int n_cuts = 0, node, best, score, top
    describe_nodes(work)
    for match in work.user_matches:
        node = match.start + 1
        if (matcher.word(match).rule != BANNED or work.numbers[2 * node] != match.start
                or work.numbers[2 * node + 1] != match.end):
            continue
        best = top = 0
        for node in range(match.start + 1, match.end):
            score = 1000 * (
                1 + frequency(lexicon, graphemes, match.start, node)
                + frequency(lexicon, graphemes, node, match.end)
            ) - max(2 * node - match.start - match.end, match.start + match.end - 2 * node + 1)
            if is_inside_syllable(graphemes + node, work.text):
                continue
            if score > top and graphemes[node].cut == FREE and not (
                is_between_thai_letters(graphemes + node, work.text)
                and spelling_joins(graphemes + node, work.text)
            ):
                best, top = node, score
        if best:
            graphemes[best].cut = CUT
            n_cuts += 1
    return n_cuts


cdef inline int frequency(
    Lexicon lexicon, const Grapheme* graphemes, int start, int end
) noexcept nogil:
    """A rough logarithm. Nearly every single character is listed, so one counts for less."""
    cdef uint32_t listing = lexicon.prefixes.get(graphemes, start, end)
    cdef int common = lexicon.listings[listing, <int>FREQUENCY]
    return common // 2 if end - start == 1 else common + 6 * (listing != 0)


cdef inline int drop_banned(UserWordMatcher matcher, Work* work) except -1 nogil:
    """Take the banned words out of the lattice, so that no later stage can choose one."""
    cdef const Match* match = work.user_matches.data()
    cdef const Match* last = match + work.user_matches.size()
    cdef const Match* same
    cdef size_t kept = 0, n_edges = work.graph.edges.size(), i
    cdef Edge edge
    cdef bint banned
    for i in range(n_edges):
        edge, banned = work.graph.edges[i], False
        while match != last and match.start < edge.source:
            match += 1
        same = match
        while same != last and same.start == edge.source:
            banned |= same.end == edge.target and matcher.word(same[0]).rule == BANNED
            same += 1
        work.graph.edges[kept] = edge
        kept += edge.best != 0 or not banned
    work.graph.edges.resize(kept)
    return trim(&work.graph, work.line.size) if kept < n_edges else 0
