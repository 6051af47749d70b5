"""Turns the columns of an Analysis into token attributes. A writer keeps the ids of the strings
that it has seen, since spaCy's lookup of one costs as much as making a token."""
cimport cython
from cpython.list cimport PyList_GET_ITEM
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...annotate.forms.form cimport Form
from ...lattice.words cimport TaggedWords, label_key
from ...native.cache cimport HashCache, expect, find
from ...native.simd cimport prefetch_object
from .docs cimport TokenColumns

import re

from spacy.attrs import LEMMA, NORM, POS, SENT_START, TAG
from spacy.lang.norm_exceptions import BASE_NORMS
from spacy.tokens import MorphAnalysis

from ...conversion import GAP_POS, GAP_TAG
from .zones import ZoneWatch

cdef object FEATURE_SYNTAX = re.compile("[=|,]")


@cython.final
cdef class TagWriter:
    cdef readonly object zone
    cdef HashCache numbers
    cdef vector[uint64_t] ids  # of each label's tag and pos, and first those of a gap

    def __cinit__(self, vocab):
        self.zone, self.numbers = ZoneWatch(vocab), HashCache()
        self.intern(GAP_TAG, GAP_POS)

    def add_to(self, TokenColumns columns not None):
        cdef TaggedWords path = columns.path
        cdef vector[size_t] numbers = vector[size_t](path.spans.size() + 1)
        cdef size_t kind, i
        for i in range(path.spans.size()):
            while not (slot := find(self.numbers, label_key(path, i))).value:
                label = path.spans[i].label
                number = self.intern(path.labels.tags[label], path.labels.pos[label])
                self.numbers.put(label_key(path, i), number, None)
            numbers[i + 1] = slot.number
        for kind in range(<size_t>(path.labels.has_tags + path.labels.has_pos)):
            values = columns.add(POS if kind else TAG)
            for i in range(columns.places.size()):
                values[i] = self.ids[numbers[columns.places[i] + 1] + kind]
        return columns

    cdef size_t intern(self, str tag, str pos) except? 0:
        self.zone.note_new_ids()
        cdef vector[uint64_t] ids = [
            self.zone.vocab.strings.add(name, allow_transient=False) for name in (tag, pos)
        ]
        self.ids.insert(self.ids.end(), ids.begin(), ids.end())
        return self.ids.size() - 2


@cython.final
@cython.no_gc
cdef class FormIds:
    cdef uint64_t lemma, norm
    cdef bint has_usual_norm  # the one that spaCy gives its lemma
    cdef object morph


@cython.final
cdef class FormWriter:
    """With no dictionary to go by, it only `fills_in`: what an earlier component has set is likely
    to be better, and the vocabulary has the usual norms."""

    cdef readonly object zone
    cdef readonly bint fills_in
    cdef HashCache ids
    cdef dict morphs

    def __cinit__(self, vocab, bint fills_in=False):
        self.zone, self.fills_in = ZoneWatch(vocab), fills_in
        self.ids, self.morphs = HashCache(), {}

    def find_ids(self, list forms not None):
        """What `add_to` takes. Forms lie all over memory, so each step asks for what the next
        reads."""
        cdef list found = [None] * len(forms)
        cdef Py_ssize_t i
        for i in range(len(forms)):
            prefetch_object(PyList_GET_ITEM(forms, i))
        for i in range(len(forms)):
            expect(self.ids, (<Form?>forms[i]).key)
        for i in range(len(forms)):
            prefetch_object(find(self.ids, (<Form>forms[i]).key).value)
        for i in range(len(forms)):
            found[i] = self.ids_of(<Form>forms[i])
            prefetch_object(<void*>(<FormIds>found[i]).morph)
        return found

    @cython.boundscheck(True)
    def add_to(self, TokenColumns columns not None, list ids not None):
        cdef size_t size = columns.places.size(), i
        cdef FormIds one
        if size != <size_t>len(ids):
            ids = [
                ids[columns.places[i]] if columns.places[i] >= 0
                else self.ids_of(Form(columns.doc[i].text, "", "", ""))
                for i in range(size)
            ]
        values = columns.add(LEMMA)
        for i in range(size):
            values[i] = (<FormIds?>ids[i]).lemma
        if self.fills_in:
            columns.keep_earlier()
        cdef const uint64_t* orths = columns.read_orths() if self.fills_in else NULL
        values = columns.add(NORM)
        for i in range(size):
            one = <FormIds>ids[i]
            values[i] = 0 if orths and one.has_usual_norm and one.lemma == orths[i] else one.norm
        if self.fills_in:
            columns.keep_earlier()
        columns.drop_if_empty()
        if not self.fills_in:
            for i, token in enumerate(columns.doc):
                token.morph = (<FormIds>ids[i]).morph
        for i in range(size if self.fills_in else 0):
            if (morph := (<FormIds>ids[i]).morph) is not None:
                columns.doc[i].set_morph(columns.doc[i].morph.to_dict() | morph.to_dict())

    cdef FormIds ids_of(self, Form form):
        cdef FormIds ids
        if value := find(self.ids, form.key).value:
            return <FormIds>value
        self.zone.note_new_ids()
        ids, add = FormIds(), self.zone.vocab.strings.add
        ids.lemma = add(form.lemma)
        ids.norm = ids.lemma if form.norm == form.lemma else add(form.norm)
        if self.fills_in:
            ids.has_usual_norm = form.norm == (BASE_NORMS.get(form.lemma) or form.lemma.lower())
        if form.reading or not self.fills_in:
            ids.morph = self.morph_of(form)
        self.ids.put(form.key, 0, ids)
        return ids

    cdef morph_of(self, Form form):
        key = (form.inflection, form.reading) if form.inflection else form.reading
        if (morph := self.morphs.get(key)) is None:
            features = {"Inflection": form.inflection} if form.inflection else {}
            if text := form.reading:
                features["Reading"] = text if text.isalpha() else FEATURE_SYNTAX.sub("_", text)
            morph = self.morphs[key] = MorphAnalysis(self.zone.vocab, features)
        return morph


@cython.final
cdef class FeatureWriter:
    """Adds one feature to the `morph` of the words that have a value for it."""

    cdef readonly object zone
    cdef str name
    cdef dict morphs

    def __cinit__(self, vocab, str name not None):
        self.zone, self.name, self.morphs = ZoneWatch(vocab), name, {}

    @cython.boundscheck(True)
    def add_to(self, TokenColumns columns not None, list values not None):
        cdef size_t i
        for i in range(columns.places.size()):
            if columns.places[i] >= 0 and (value := values[columns.places[i]]):
                token = columns.doc[i]
                key = token.morph.key, value
                if (morph := self.morphs.get(key)) is None:
                    self.zone.note_new_ids()
                    features = token.morph.to_dict() | {self.name: value}
                    morph = self.morphs[key] = MorphAnalysis(self.zone.vocab, features)
                token.morph = morph


def add_sentence_starts(TokenColumns columns not None, list sentences not None):
    """What earlier components have decided stays."""
    cdef vector[char] begins = vector[char](columns.path.spans.size() + 1)
    cdef size_t first, i
    for first, _ in sentences[1:]:
        begins[min(first + 1, begins.size() - 1)] = True
    values = columns.add(SENT_START)
    for i in range(columns.places.size()):
        values[i] = 1 if i == 0 or begins[columns.places[i] + 1] else -1
    columns.keep_earlier()
