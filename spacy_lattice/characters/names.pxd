# Names that have symbols or digits in them, and clock times.
from libc.stdint cimport uint32_t

from .line cimport DIGIT, JOIN, LOWER, UPPER, Grapheme, Line, keep_whole


cdef inline bint is_cased(const Grapheme* grapheme) noexcept nogil:
    return grapheme.kind == LOWER or grapheme.kind == UPPER


cdef inline bint follows(const Grapheme* grapheme, uint32_t code) noexcept nogil:
    """Whether it is this character, with no space before it."""
    return grapheme.plain == code and not grapheme.space


cdef inline bint goes_on_word(const Grapheme* grapheme) noexcept nogil:
    return (is_cased(grapheme) or grapheme.kind == DIGIT) and not grapheme.space


cdef inline int keep_name(Line* line, int mark) noexcept nogil:
    """Keep C++, C#, .NET or Node.js whole, if one has its first symbol here. Returns its end."""
    cdef Grapheme* graphemes = line.graphemes
    cdef int start = mark, end = mark
    while (start and not graphemes[start].space
           and (is_cased(graphemes + start - 1) or graphemes[start - 1].kind == DIGIT)):
        start -= 1
    while start < mark and not is_cased(graphemes + start):
        start += 1
    if start == mark:
        end += 4 * is_dot_net(graphemes + mark)
    elif graphemes[mark].plain == c"#":  # after a longer word, it closes a hashtag
        end += start + 1 == mark and not is_cased(graphemes + mark + 1)
    elif graphemes[mark].plain == c"+":
        end += 2 * (follows(graphemes + mark + 1, c"+") and not follows(graphemes + mark + 2, c"+"))
    else:
        while follows(graphemes + end, c".") and is_extension(graphemes + end + 1):
            end += 1
            while goes_on_word(graphemes + end):
                end += 1
    if end > mark and graphemes[start].cut != JOIN and graphemes[end].cut != JOIN:
        keep_whole(line, start, end)
    return end


cdef inline bint is_extension(const Grapheme* first) noexcept nogil:
    """Not so a capitalised word, which may begin a sentence that lacks its space."""
    if first.space or not is_cased(first) or not is_cased(first + 1) or first[1].space:
        return False
    return first.kind == first[1].kind or is_dot_net(first - 1)


cdef inline bint is_dot_net(const Grapheme* dot) noexcept nogil:
    return (dot.plain == c"." and (dot - 1).plain != c"." and not (dot[1].space or dot[2].space)
            and dot[1].plain | 32 == c"n" and dot[2].plain | 32 == c"e"
            and dot[3].plain | 32 == c"t" and not dot[3].space
            and not (is_cased(dot + 4) and not dot[4].space))


cdef inline int keep_time(Line* line, int colon) noexcept nogil:
    """Keep 9:30 or 18:45:05 whole, if its first colon is here. Returns its end."""
    cdef Grapheme* graphemes = line.graphemes
    cdef int start = colon, end = colon
    while colon - start < 2 and not graphemes[start].space and graphemes[start - 1].kind == DIGIT:
        start -= 1
    while end < colon + 6 and follows(graphemes + end, c":") and is_two_digits(graphemes + end + 1):
        end += 3
    if start == colon or end == colon or graphemes[start].cut == JOIN:
        return colon
    while graphemes[end].cut == JOIN:  # a fraction of a second
        end += 1
    keep_whole(line, start, end)
    return end


cdef inline bint is_two_digits(const Grapheme* first) noexcept nogil:
    return (first.kind == first[1].kind == DIGIT and not (first.space or first[1].space)
            and (first[2].kind != DIGIT or first[2].space))


cdef inline void keep_codes(Line* line) noexcept nogil:
    """Join letters and digits that begin with a letter: H1N1, but not 50kg."""
    cdef Grapheme* grapheme
    cdef bint in_run = False, in_code = False
    cdef int i
    for i in range(line.size):
        grapheme = line.graphemes + i
        if grapheme.cut == JOIN:
            continue
        if in_run and goes_on_word(grapheme):
            grapheme.cut = JOIN if in_code else grapheme.cut
        else:
            in_code = is_cased(grapheme)
            in_run = in_code or grapheme.kind == DIGIT
