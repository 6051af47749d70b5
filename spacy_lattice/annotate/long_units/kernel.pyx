"""The loops over short units: grouping them, and giving a long unit the values of its parts."""
cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libcpp.vector cimport vector

from ...lattice.words cimport Labels, Span, TaggedWords, label_key, spell
from ...native.cache cimport HashCache, find
from ...native.hashing cimport extend
from ..classifier.kernel cimport Atoms, Classifier
from ..forms.form cimport Form

from ...conversion import GAP_POS, GAP_TAG
from ...lang.ja.numbers import spoken
from ...lang.ja.unidic import conjugation_of

JOIN = "join"

cdef enum:  # what is settled of a short unit
    BEGINS = 1
    STAYS = 2


@cython.final
cdef class Grouper:
    """`tags_for(label, tag)` gives the tag and pos of a unit, from the tagger's label for it and
    the tag of its last part."""

    cdef Classifier boundaries, tagger
    cdef object tags_for
    cdef int joining
    cdef Labels labels
    cdef HashCache numbers, forms

    def __cinit__(self, Classifier boundaries not None, Classifier tagger not None, tags_for):
        self.boundaries, self.tagger, self.tags_for = boundaries, tagger, tags_for
        self.joining = boundaries.labels.index(JOIN) if JOIN in boundaries.labels else -1
        self.labels = Labels([(GAP_TAG, GAP_POS)])  # so that even a text without words is tagged
        self.numbers, self.forms = HashCache(), HashCache()

    def group(self, TaggedWords path not None, list kept not None):
        cdef size_t size = path.spans.size(), first = 0, end
        cdef vector[uint8_t] marks = vector[uint8_t](size + 1)
        cdef vector[Atoms] words
        cdef TaggedWords units = path.without_words(self.labels)
        for start, stop in kept:
            if (place := path.first_from(start)) is None or place == size:
                continue
            if start == stop:
                marks[place] |= BEGINS
            elif path.extent(place, place + 1) == (start, stop):
                marks[place] |= BEGINS | STAYS
                marks[place + 1] |= BEGINS
        self.boundaries.read(path, &words)  # both classifiers stem tags alike
        units.spans.reserve(size)
        for end in range(1, size + 1):
            if (end < size and not marks[end] and path.spans[end - 1].end == path.spans[end].start
                    and self.boundaries.choose(words.data(), end, end + 1) == self.joining):
                continue
            answer = -1 if marks[first] & STAYS else self.tagger.choose(words.data(), first, end)
            label = self.label_of(path, end - 1, answer)
            units.spans.push_back(Span(path.spans[first].start, path.spans[end - 1].end, label))
            first = end
        return units

    cdef int label_of(self, TaggedWords path, size_t last, int answer) except -1:
        cdef uint64_t key = extend(label_key(path, last), answer)
        while not find(self.numbers, key).value:
            label = path.spans[last].label
            tag, pos = path.labels.tags[label], path.labels.pos[label]
            if answer >= 0:
                tag, pos = self.tags_for(self.tagger.labels[answer], tag)
            self.numbers.put(key, self.labels.number(tag, pos), None)
        return find(self.numbers, key).number

    def join_forms(self, TaggedWords path not None, TaggedWords units not None, list forms):
        cdef vector[size_t] firsts = find_parts(path, units, forms)
        cdef list joined = []
        cdef size_t unit, i
        cdef uint64_t key
        for unit in range(units.spans.size()):
            if firsts[unit + 1] == firsts[unit] + 1:
                joined.append(forms[firsts[unit]])
                continue
            key = label_key(units, unit)
            for i in range(firsts[unit], firsts[unit + 1]):
                key = extend(extend(key, spell(path, i)), (<Form?>forms[i]).key)
            while not find(self.forms, key).value:
                words = [path.word(i) for i in range(firsts[unit], firsts[unit + 1])]
                tag = units.labels.tags[units.spans[unit].label]
                self.forms.put(key, 0, join_form(words, forms[firsts[unit]:firsts[unit + 1]], tag))
            joined.append(<object>find(self.forms, key).value)
        return joined


cdef Form join_form(list words, list forms, str tag):
    """Only the end of a long unit inflects."""
    cdef Form form, last = forms[len(forms) - 1]
    cdef list norms = [], readings = []
    cdef bint has_reading = False
    for word, form in zip(words, forms):
        norms.append(word if form.inflection else form.norm)
        readings.append(form.reading)
        has_reading |= form.reading != ""
    reading = "".join(spoken(words, readings) if "" in readings else readings) * has_reading
    inflection = last.inflection if last.inflection and conjugation_of(tag) else ""
    if inflection:
        words[len(words) - 1] = norms[len(words) - 1] = last.lemma
    return Form("".join(words), reading, "".join(norms), inflection)


def group_values(choose, TaggedWords path not None, TaggedWords units not None, list values):
    """For each long unit, what `choose` makes of the list of its parts' values."""
    cdef vector[size_t] firsts = find_parts(path, units, values)
    cdef size_t i
    return [
        choose(values[firsts[i]:firsts[i + 1]]) if firsts[i + 1] > firsts[i] + 1
        else values[firsts[i]]
        for i in range(units.spans.size())
    ]


cdef vector[size_t] find_parts(TaggedWords path, TaggedWords units, list values) except *:
    """The number of each long unit's first part, and then the number of all parts."""
    cdef vector[size_t] firsts = vector[size_t](1)
    cdef size_t i
    for i in range(path.spans.size()):
        if path.spans[i].end == units.spans.at(firsts.size() - 1).end:
            firsts.push_back(i + 1)
    if firsts.size() != units.spans.size() + 1 or <size_t>len(values) != path.spans.size():
        raise ValueError("there must be a value for each short unit")
    return firsts
