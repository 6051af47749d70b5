"""Writes lemmas, norms, morphology and sentence starts to a Doc's tokens."""
cimport cython
from cpython.list cimport PyList_GET_ITEM
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport lower_bound

from ..annotate.forms.chooser cimport Form
from ..native.simd cimport prefetch, prefetch_object
from .docs cimport Columns
from .setters cimport Setter, set_on, setter_of

import re

from spacy.attrs import LEMMA, NORM, SENT_START
from spacy.tokens import MorphAnalysis, Token

from .zones import ZoneWatch

cdef Setter MORPH = setter_of(Token, "morph")
cdef object FEATURE_SYNTAX = re.compile("[=|,]")


@cython.final
cdef class FormWriter:
    """Each Form keeps the ids that it has in this writer's vocabulary."""

    cdef readonly object vocab, zone
    cdef dict morphs

    def __init__(self, vocab):
        self.vocab, self.zone, self.morphs = vocab, ZoneWatch(vocab), {}

    def intern_all(self, list paths not None):
        """`add_to` does this if need be, but many at once cost less each."""
        cdef list forms
        cdef Py_ssize_t i
        for forms in paths:
            for i in range(len(forms)):
                prefetch_object(PyList_GET_ITEM(forms, i))
            for form in forms:
                if (<Form?>form).owner is not self:
                    self.intern(<Form>form)

    def add_to(self, Columns columns not None, list forms not None, bint norms):
        """There is a Form for each token."""
        cdef uint64_t* values
        cdef Form form
        cdef size_t i
        if <size_t>len(forms) != columns.size:
            raise ValueError("there must be a form for each token")
        values = columns.add(LEMMA)
        for i in range(columns.size):  # they lie all over memory
            prefetch_object(PyList_GET_ITEM(forms, i))
        for i in range(columns.size):
            form = <Form?>forms[i]
            if form.owner is not self:
                self.intern(form)
            prefetch(<void*>form.made)
            values[i] = form.lemma_id
        if norms:
            values = columns.add(NORM)
            for i in range(columns.size):
                values[i] = (<Form>forms[i]).norm_id
        for i, token in enumerate(columns.doc):
            set_on(token, MORPH, (<Form>forms[i]).made)

    cdef intern(self, Form form):
        self.zone.note_new_ids()
        add = self.vocab.strings.add
        form.lemma_id = add(form.lemma)
        form.norm_id = form.lemma_id if form.norm == form.lemma else add(form.norm)
        key = (form.inflection, form.reading) if form.inflection else form.reading
        if (morph := self.morphs.get(key)) is None:
            features = {}
            if form.inflection:
                features["Inflection"] = form.inflection
            if form.reading:
                features["Reading"] = reading_feature(form.reading)
            morph = self.morphs[key] = MorphAnalysis(self.vocab, features)
        form.made, form.owner = morph, self


cpdef str reading_feature(str reading):
    """Without the characters that are the syntax of a morphological analysis."""
    return reading if reading.isalpha() else FEATURE_SYNTAX.sub("_", reading)


def add_own_lemmas(Columns columns not None, but):
    """Make each word of a path its own lemma, `but` at the places whose tokens have theirs."""
    cdef uint64_t* values = columns.add(LEMMA)
    cdef size_t i
    for i in range(columns.orths.size() if columns.is_path else 0):
        values[i] = columns.orths[i]
    for i in but:
        values[i] = columns.doc[i].lemma


def add_sentence_starts(Columns columns not None, list offsets not None):
    """Begin a sentence at each word of a path that starts at one of the offsets."""
    cdef uint64_t* values = columns.add(SENT_START)
    cdef size_t i
    cdef int offset
    for i in range(columns.size):
        values[i] = -1 if i else 1
    for offset in offsets if columns.is_path else ():
        i = lower_bound(
            columns.starts.begin(), columns.starts.end(), offset
        ) - columns.starts.begin()
        if i < columns.size and columns.starts[i] == offset:
            values[i] = 1
