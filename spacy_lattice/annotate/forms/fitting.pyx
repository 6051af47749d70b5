"""Keeps those of a word's dictionary entries that fit its tag."""
from libcpp.vector cimport vector

from .chooser cimport Choices
from .form cimport Form

from unicodedata import normalize

from ...lang.ja.unidic import NAME, NOUN_LIKE, SURNAME, norm_of_name

cdef enum:  # the fields of a LemmaEntry
    TAG, INFLECTION, LEMMA, READING, NORM, COST


def fitting_forms(
    str word not None, str tag not None, list entries not None, bint lenient, bint is_numeral
):
    """The Choices among the entries that fit best, and if `lenient` any other noun-like one."""
    cdef list forms = [], kept = [], facts = []
    cdef vector[int] fits, misfits
    cdef tuple entry
    cdef Form form
    cdef int best = 0, fit
    cdef size_t i
    for i in range(<size_t>len(entries)):
        entry = <tuple>entries[i]
        fits.push_back(shared_fields(tag, entry[TAG], entry[INFLECTION]))
        best = max(best, fits.back())
    lenient = lenient and fits.size() > 1 and tag.startswith(NOUN_LIKE)
    if tag == SURNAME and best > SURNAME.count("-"):
        lenient = False  # what made it a surname, such as さん, is surer than any weight
    for fit in range(best, -1 if lenient else best - 1, -1):
        for i in range(fits.size()):
            entry = <tuple>entries[i]
            if fits[i] == fit and (fit == best or is_noun_like(entry)) and is_new(entry, kept):
                norm = entry[NORM]
                if (<str?>entry[TAG]).startswith(NAME):
                    norm = norm_of_name(word, norm)
                forms.append(Form(entry[LEMMA], entry[READING], norm, entry[INFLECTION]))
                kept.append(entry)
                misfits.push_back(best - fit)
    if len(forms) > 1:
        readings = {form.reading for form in forms}
        for i in range(misfits.size()):
            entry = <tuple>kept[i]
            voiced = is_voiced(entry[READING], readings)
            facts.append((entry[TAG], entry[NORM], entry[COST], misfits[i], voiced))
    return Choices(word, forms, facts, is_numeral)


cdef int shared_fields(str tag, str entry_tag, str inflection) except -1:
    """With how many of the tag's fields an entry's tag and conjugation type begin."""
    cdef Py_ssize_t at, size = len(tag)
    cdef int count = 0
    cdef str other = f"{entry_tag}-{inflection}" if inflection else entry_tag
    cdef Py_UCS4 ours, theirs
    for at in range(min(size, len(other)) + 1):
        ours = tag[at] if at < size else "-"
        theirs = other[at] if at < len(other) and other[at] != ";" else "-"
        if ours != theirs:
            break
        count += ours == "-"
    return count


cdef bint is_noun_like(tuple entry) except -1:
    return not entry[INFLECTION] and (<str?>entry[TAG]).startswith(NOUN_LIKE)


cdef bint is_new(tuple entry, list kept) except -1:
    cdef tuple other
    for one in kept:
        other = <tuple>one
        if (other[READING] == entry[READING] and other[NORM] == entry[NORM]
                and other[INFLECTION] == entry[INFLECTION] and other[LEMMA] == entry[LEMMA]):
            return False
    return True


cdef bint is_voiced(str reading, set readings) except -1:
    """As ガイシャ is of カイシャ, in a compound."""
    cdef str first = normalize("NFD", reading[:1]) if len(readings) > 1 else ""
    return len(first) > 1 and first[:1] + reading[1:] in readings
