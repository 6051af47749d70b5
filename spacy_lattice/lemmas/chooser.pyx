"""Picks each word's form among its dictionary entries, by a linear model of the words around it."""
cimport cython
from libc.stdint cimport int32_t

from ..lattice.graph cimport EdgePointer, list_best
from ..lattice.packed cimport PackedLattice
from ..native.cache cimport Slot, expect, find
from ..native.frozen cimport look_up, look_up_all
from ..native.hashing cimport extend

import numpy as np

cdef float STEP = 1 / 16.0  # of a stored weight
cdef float FOLLOWER_STEP = 1 / 65536.0
WEIGHT_STEP = STEP


@cython.final
@cython.no_gc
cdef class Form:
    """What a word is, beyond its tag. The strings that it lacks are empty."""

    def __init__(
        self, str lemma not None, str reading not None, str norm not None, str inflection not None
    ):
        self.lemma, self.reading, self.norm, self.inflection = lemma, reading, norm, inflection

    def __reduce__(self):
        return Form, (self.lemma, self.reading, self.norm, self.inflection)


@cython.final
@cython.no_gc
cdef class Choices:
    """The forms that a word may have with a tag. `facts` has for each its entry's tag, its cost,
    how many fields of the tag it misses, and whether its reading is another's voiced."""

    def __init__(self, str word not None, list forms not None, list facts, bint is_numeral):
        cdef Form form
        cdef Candidate one
        self.forms, self.is_numeral = forms, is_numeral
        if not forms:
            raise ValueError("a word needs a form")
        for form, (tag, cost, misfit, is_voiced) in zip(forms if len(forms) > 1 else (), facts):
            kind, _, conjugation = form.inflection.partition(";")
            one.lexeme = extend(hash_text(form.norm), hash_text(kind))
            one.whole = extend(extend(one.lexeme, hash_text(word)), hash_text(form.reading))
            one.inflection = hash_text(conjugation)
            one.follower = hash_text(conjugation.partition("-")[0])
            one.rank, one.prior = 64 * <int>misfit + <int>cost, -0.25 * cost - misfit
            one.shape = extend(hash_text(tag), is_voiced)
            self.candidates.push_back(one)


@cython.final
cdef class Chooser:
    """`list_forms(word, tag)` gives Choices, which are cached. `followers` counts each tag after
    each conjugation form, and `weights` are in steps of WEIGHT_STEP."""

    def __init__(self, list_forms, dict followers not None, keys, weights):
        self.list_forms, self.cache, self.tag_hashes = list_forms, HashCache(), {}
        self.weights = FrozenTable(keys, weights.astype(np.int32).view(np.uint32))
        pairs = [pair.split(" ", 1) for pair in followers]
        hashes = [extend(hash_text(form), hash_text(tag)) for form, tag in pairs]
        scores = np.log1p(np.array(list(followers.values()), float).clip(0, 1e9)) / 4
        self.followers = FrozenTable(
            np.array(hashes, np.uint64), (scores / FOLLOWER_STEP).astype(np.uint32)
        )

    def choose(self, list words not None, list tags not None):
        """The words' Forms, and the places of the numerals among them."""
        cdef vector[Word] found
        cdef list choices = self.read(words, tags, &found)
        return self.pick(choices, found.data() + MARGIN)

    def choose_on_path(
        self, PackedLattice lattice not None, str text not None, tuple names not None
    ):
        """The same for a lattice's best path, given its text and each label's tag."""
        cdef vector[EdgePointer] best
        cdef size_t i
        cdef int at
        if names is not self.names:
            self.name_hashes, self.names = [hash_text(name) for name in names], names
        list_best(lattice.parts.edges, lattice.parts.header.n_edges, &best)
        cdef vector[Word] found = vector[Word](best.size() + 2 * MARGIN)
        cdef Word* words = found.data() + MARGIN
        cdef const uint32_t* characters = lattice.parts.text
        for i in range(best.size()):
            words[i].tag = self.name_hashes.at(best[i].label)
            words[i].first, words[i].last = characters[best[i].start], characters[best[i].end - 1]
            for at in range(best[i].start, best[i].end):
                words[i].spelling = extend(words[i].spelling, characters[at])
            expect(self.cache, extend(words[i].spelling, words[i].tag))
        cdef list choices = [
            self.choices(words + i, text, best[i].start, best[i].end, names[best[i].label])
            for i in range(best.size())
        ]
        return self.pick(choices, words)

    cdef list read(self, list words, list tags, vector[Word]* found):
        cdef list choices = []
        cdef Word* word
        cdef str text
        found.resize(len(words) + 2 * MARGIN)
        word = found.data() + MARGIN
        for text, tag in zip(words, tags):
            if tag not in self.tag_hashes:
                self.tag_hashes[tag] = hash_text(tag)
            word[0] = Word(hash_text(text), self.tag_hashes[tag], ord(text[:1]), ord(text[-1:]))
            choices.append(self.choices(word, text, 0, len(text), tag))
            word += 1
        return choices

    cdef Choices choices(self, const Word* word, text, Py_ssize_t start, Py_ssize_t end, tag):
        cdef uint64_t key = extend(word.spelling, word.tag)
        cdef Slot* slot = find(self.cache, key)
        if slot.value:
            return <Choices>slot.value
        cdef Choices choices = self.list_forms(text[start:end], tag)
        if not find(self.cache, key).value:  # listing them may have added other words
            self.cache.put(key, 0, choices)
        return choices

    cdef float prior(self, const Word* word, const Candidate* candidate) noexcept:
        cdef uint64_t pair = extend(candidate.follower, word[1].tag)
        return candidate.prior + look_up(self.followers.cells, pair) * FOLLOWER_STEP

    cdef tuple pick(self, list choices, const Word* words):
        cdef list forms = [None] * len(choices), numerals = []
        cdef uint64_t keys[N_KEYS]
        cdef uint32_t steps[N_KEYS]
        cdef Choices own
        cdef Py_ssize_t i
        cdef size_t k, best
        cdef int key, total
        cdef float score, top
        for i in range(len(choices)):
            own, best, top = <Choices>choices[i], 0, -1e30
            for k in range(own.candidates.size()):
                write_keys(words + i, &own.candidates[k], keys)
                look_up_all(self.weights.cells, keys, N_KEYS, steps)
                total = 0
                for key in range(N_KEYS):
                    total += <int32_t>steps[key]
                score = self.prior(words + i, &own.candidates[k]) + total * STEP
                if score > top:
                    best, top = k, score
            forms[i] = own.forms[best]
            if own.is_numeral:
                numerals.append(i)
        return forms, numerals


cdef void write_keys(const Word* word, const Candidate* one, uint64_t* keys) noexcept:
    """Stored weights depend on these."""
    cdef const Word* before = word - 1
    cdef const Word* after = word + 1
    cdef uint64_t scripts = script_of(before.last) << 4 | script_of(after.first)
    cdef int i
    cdef uint64_t contexts[N_KEYS]
    contexts[:] = [
        0, word.tag, before.spelling, after.spelling, before.tag, after.tag, before.last,
        after.first, scripts, (word - 2).spelling, word[2].spelling,
        0, before.spelling, extend((word - 2).spelling, before.spelling), (word - 3).spelling,
        after.tag, after.spelling, before.tag,
        0, word.tag,
        extend(word.tag, before.tag), extend(word.tag, scripts),
    ]
    for i in range(N_KEYS):
        keys[i] = extend(contexts[i] + i, (
            one.whole if i < 11 else one.lexeme if i < 15 else one.inflection if i < 18
            else one.rank if i < 20 else one.shape
        ))


cdef inline int script_of(uint32_t character) noexcept:
    if character >= 0x3400:
        return 1 if character < 0xFF00 else 2
    if character >= 0x3041:
        return 3 if character < 0x30A0 else 4
    return 5 if c"0" <= character <= c"9" else 2 * (character != 0)


cdef uint64_t hash_text(str text) except? 0:
    cdef uint64_t value = 0
    cdef Py_UCS4 character
    for character in text:
        value = extend(value, <uint32_t>character)
    return value
