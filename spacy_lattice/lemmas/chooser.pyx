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
# A bit for each of the contexts that say nothing of the neighbours.
cdef uint32_t WITHOUT_CONTEXT = 1 << 0 | 1 << 1 | 1 << 11 | 1 << 18 | 1 << 19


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
        cdef int cost, misfit
        self.forms, self.is_numeral = tuple(forms), is_numeral
        if not forms:
            raise ValueError("a word needs a form")
        if len(forms) == 1:
            self.only = forms[0]
            return
        self.candidates.reserve(len(forms))
        for form in forms:
            one.form = self.candidates.size()
            tag, cost, misfit, is_voiced = facts[one.form]
            kind = conjugation = follower = ""
            if form.inflection:
                kind, _, conjugation = form.inflection.partition(";")
                follower = conjugation.partition("-")[0]
            one.lexeme = extend(hash_text(form.norm), hash_text(kind))
            one.whole = extend(extend(one.lexeme, hash_text(word)), hash_text(form.reading))
            one.inflection, one.follower = hash_text(conjugation), hash_text(follower)
            one.rank, one.prior = 64 * misfit + cost, -0.25 * cost - misfit
            one.shape = extend(hash_text(tag), is_voiced)
            self.candidates.push_back(one)


@cython.final
cdef class Chooser:
    """`list_forms(word, tag)` gives Choices, which are cached. `followers` counts each tag after
    each conjugation form, and `weights` are in steps of WEIGHT_STEP. A form is out if, before
    its context is read, it is more than `margin` behind another."""

    def __init__(self, list_forms, dict followers not None, keys, weights, float margin=1e30):
        self.margin = margin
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
            word.spelling, word.tag = hash_text(text), self.tag_hashes[tag]
            word.first, word.last = ord(text[:1]), ord(text[len(text) - 1:])
            choices.append(self.choices(word, text, 0, len(text), tag))
            word += 1
        return choices

    cdef Choices choices(self, const Word* word, text, Py_ssize_t start, Py_ssize_t end, tag):
        cdef uint64_t key = extend(word.spelling, word.tag)
        cdef Slot* slot = find(self.cache, key)
        if slot.value:
            return <Choices>slot.value
        cdef Choices choices = self.list_forms(text[start:end], tag)
        if choices.only is None:
            self.prepare(choices, word)
        if not find(self.cache, key).value:  # listing them may have added other words
            self.cache.put(key, 0, choices)
        return choices

    cdef float prior(self, const Word* word, const Candidate* candidate) noexcept:
        cdef uint64_t pair = extend(candidate.follower, word[1].tag)
        return candidate.prior + look_up(self.followers.cells, pair) * FOLLOWER_STEP

    cdef prepare(self, Choices choices, const Word* word):
        """Score once what is the same in every context, and drop the hopeless candidates."""
        cdef uint64_t contexts[N_KEYS]
        cdef vector[Candidate] kept
        cdef Candidate one
        cdef float top = -1e30
        cdef int key
        write_contexts(word, contexts)
        for one in choices.candidates:
            one.steps = 0
            for key in range(N_KEYS):
                if WITHOUT_CONTEXT >> key & 1:
                    one.steps += <int32_t>look_up(self.weights.cells, key_of(contexts, &one, key))
            kept.push_back(one)
            top = max(top, one.prior + one.steps * STEP)
        choices.candidates.clear()
        for one in kept:
            if one.prior + one.steps * STEP >= top - self.margin:
                choices.candidates.push_back(one)
                for key in range(N_KEYS):
                    choices.telling |= (
                        side_of(&one, key) != side_of(&choices.candidates[0], key)
                    ) << key
        choices.telling &= ~WITHOUT_CONTEXT
        if choices.candidates.size() == 1:
            choices.only = choices.forms[choices.candidates[0].form]

    cdef tuple pick(self, list choices, const Word* words):
        cdef list forms = [None] * len(choices), numerals = []
        cdef Choices own
        cdef Py_ssize_t i
        for i in range(len(choices)):
            own = <Choices>choices[i]
            forms[i] = self.best_of(own, words + i) if own.only is None else own.only
            if own.is_numeral:
                numerals.append(i)
        return forms, numerals

    cdef Form best_of(self, Choices own, const Word* word):
        cdef uint64_t contexts[N_KEYS]
        cdef uint64_t keys[N_KEYS]
        cdef uint32_t steps[N_KEYS]
        cdef const Candidate* one
        cdef int key, count, total, best = 0
        cdef size_t k
        cdef float score, top = -1e30
        write_contexts(word, contexts)
        for k in range(own.candidates.size()):
            one, count = &own.candidates[k], 0
            for key in range(N_KEYS):
                keys[count] = key_of(contexts, one, key)
                count += own.telling >> key & 1
            look_up_all(self.weights.cells, keys, count, steps)
            total = one.steps
            for key in range(count):
                total += <int32_t>steps[key]
            score = self.prior(word, one) + total * STEP
            if score > top:
                best, top = one.form, score
        return <Form>own.forms[best]


cdef void write_keys(const Word* word, const Candidate* one, uint64_t* keys) noexcept:
    cdef uint64_t contexts[N_KEYS]
    cdef int key
    write_contexts(word, contexts)
    for key in range(N_KEYS):
        keys[key] = key_of(contexts, one, key)


cdef inline uint64_t key_of(const uint64_t* contexts, const Candidate* one, int key) noexcept:
    """Stored weights depend on this, and on the two functions below."""
    return extend(contexts[key] + key, side_of(one, key))


cdef inline uint64_t side_of(const Candidate* one, int key) noexcept:
    return (
        one.whole if key < 11 else one.lexeme if key < 15 else one.inflection if key < 18
        else one.rank if key < 20 else one.shape
    )


cdef inline void write_contexts(const Word* word, uint64_t* contexts) noexcept:
    cdef const Word* before = word - 1
    cdef const Word* after = word + 1
    cdef uint64_t scripts = script_of(before.last) << 4 | script_of(after.first)
    contexts[:N_KEYS] = [
        0, word.tag, before.spelling, after.spelling, before.tag, after.tag, before.last,
        after.first, scripts, (word - 2).spelling, word[2].spelling,
        0, before.spelling, extend((word - 2).spelling, before.spelling), (word - 3).spelling,
        after.tag, after.spelling, before.tag,
        0, word.tag,
        extend(word.tag, before.tag), extend(word.tag, scripts),
    ]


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
