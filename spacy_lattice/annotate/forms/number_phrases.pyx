"""Finds each number among a text's words, with its counter, and gives their forms its readings."""
cimport cython
from libcpp.vector cimport vector

from ...lattice.graph cimport EdgePointer, list_best
from ...lattice.packed cimport PackedLattice
from .chooser cimport Form

from functools import lru_cache

from ...lang.ja.numbers import CODE_MARKS, is_counter, read_code, read_number


cdef enum:
    MAX_GROUPS = 10  # of digits in a telephone number or the like


@cython.boundscheck(True)
cpdef list read_numbers(list words, list tags, list forms, list places):
    """`places` are those of the numerals. Only they and their neighbours are read."""
    cdef Py_ssize_t first = -1, in_code = 0, place, end, i, k
    cdef bint is_followed, has_counter
    cdef str word
    cdef Form form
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
        if has_counter or word not in "何数幾":
            readings = read_number(
                tuple(words[first:end]),
                words[end] if has_counter else "",
                (<Form?>forms[end]).reading if has_counter else "",
                words[first - 1] if first > 0 and words[first - 1] in ("月", "・") else "",
            )
            for i, reading in enumerate(readings, first):
                form = forms[i]
                forms[i] = form if form.reading == reading else with_reading(form, reading)
        first = -1
    return forms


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
        forms[place] = with_reading(forms[place], reading)
    return len(readings)


def read_numbers_on_path(PackedLattice lattice not None, tuple names, list forms, list places):
    """The same for a lattice's best path, given each label's tag."""
    cdef vector[EdgePointer] best
    cdef Py_ssize_t place, i
    list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
    cdef list words = [""] * <Py_ssize_t>best.size(), tags = words.copy()
    for place in places:
        for i in range(max(place - 1, 0), min(place + 2, len(words))):
            words[i] = lattice.slice(best[i].start, best[i].end)
            with cython.boundscheck(True):
                tags[i] = names[best[i].label]
    return read_numbers(words, tags, forms, places)


@lru_cache(1 << 14)
def with_reading(Form form not None, reading):
    return Form(form.lemma, reading, form.norm, form.inflection)
