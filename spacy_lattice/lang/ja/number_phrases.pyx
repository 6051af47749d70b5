"""Finds each number among a text's words, with its counter, and gives their forms its readings."""
cimport cython

from .numbers import CODE_MARKS, DENOMINATOR, TELLING_BEFORE, is_counter, read_code, read_number


cdef frozenset NOT_AFTER_FRACTION = frozenset("本回話つ便番") | {"試合"}

cdef enum:
    MAX_GROUPS = 10  # of digits in a telephone number or the like


@cython.boundscheck(True)
def read_numbers(list words not None, list tags, list forms not None, list places not None):
    """`places` are those of the numerals."""
    cdef Py_ssize_t first = -1, in_code = 0, place, end, i, k
    cdef bint is_followed, has_counter, is_fraction
    cdef str word
    for k in range(len(places)):
        place = places[k]
        end, word = place + 1, words[place]
        if first < 0:
            if k >= in_code:
                in_code = k + read_code_at(words, forms, places, k)
            if k < in_code:
                continue
            first = place
        is_followed = k + 1 < len(places) and places[k + 1] == end
        if is_followed and not (word.isdecimal() and words[end].isdecimal()):
            continue
        has_counter = end < len(words) and not is_followed and is_counter(words[end], tags[end])
        is_fraction = has_counter and is_denominator(words, places, k)
        if has_counter or word not in "何数幾":
            readings = read_number(
                tuple(words[first:end]),
                DENOMINATOR if is_fraction else words[end] if has_counter else "",
                forms[end].reading if has_counter else "",
                words[first - 1] if first > 0 and words[first - 1] in TELLING_BEFORE else "",
            )
            for i, reading in enumerate(readings, first):
                forms[i] = forms[i].with_reading(reading)
        first = -1


@cython.boundscheck(True)
cdef bint is_denominator(list words, list places, Py_ssize_t k) except -1:
    """As the 3 of 3分の1 is, but not the 30 of 30分の1本勝負 or of 10時30分の2便."""
    cdef Py_ssize_t place = places[k], last = k + 1
    if last == len(places) or places[last] != place + 3:
        return False
    if words[place + 1] + words[place + 2] != DENOMINATOR or (place and words[place - 1] == "時"):
        return False
    while last + 1 < len(places) and places[last + 1] == places[last] + 1:
        last += 1
    place = places[last] + 1
    return place == len(words) or words[place] not in NOT_AFTER_FRACTION


@cython.boundscheck(True)
cdef Py_ssize_t read_code_at(list words, list forms, list places, Py_ssize_t k) except -1:
    """Read the telephone number or the like that starts at numeral `k`, and count its groups."""
    cdef Py_ssize_t first = places[k], last = k, left, right
    while last + 1 < min(len(places), k + MAX_GROUPS):
        left, right = places[last], places[last + 1]
        is_joined = right == left + 1 or (right == left + 2 and words[left + 1] in CODE_MARKS)
        if not (is_joined and words[left].isdecimal() and words[right].isdecimal()):
            break
        last += 1
    if last == k:
        return 0
    readings = read_code(words[first : places[last] + 1], words[first - 1] if first else "")
    for place, reading in zip(places[k : last + 1], readings):
        forms[place] = forms[place].with_reading(reading)
    return len(readings)
