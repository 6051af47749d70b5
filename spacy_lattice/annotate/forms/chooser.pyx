"""Picks each word's form among its dictionary entries, by a linear model of the words around it."""
cimport cython
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport int8_t, int32_t, uint8_t

from ...lattice.words cimport hash_text, spell
from ...native.cache cimport expect, find
from ...native.frozen cimport look_up, look_up_all
from ...native.hashing cimport extend
from ...native.simd cimport lowest_bit, prefetch, prefetch_object
from .form cimport Form

from array import array
from math import log1p

from ...native.memory import zeros

cdef float STEP = 1 / 16.0  # of a stored weight
cdef float FOLLOWER_STEP = 1 / 65536.0
WEIGHT_STEP = STEP
cdef uint8_t SIDE_OF_KEY[N_KEYS]
SIDE_OF_KEY = [WHOLE] * 11 + [LEXEME] * 4 + [INFLECTION] * 3 + [RANK] * 2 + [SHAPE] * 2


@cython.final
@cython.no_gc
cdef class Choices:
    """The forms that a word may have with a tag. `facts` has for each its entry's tag, norm and
    cost, how many fields of the tag it misses, and whether its reading is another's voiced."""

    def __init__(self, str word not None, list forms not None, list facts, bint is_numeral):
        cdef Form form
        cdef Candidate one
        cdef uint64_t lexeme
        cdef int cost, misfit
        self.forms, self.is_numeral = tuple(forms), is_numeral
        if not forms:
            raise ValueError("a word needs a form")
        if len(forms) == 1:
            return
        self.candidates.reserve(len(forms))
        for form in forms:
            one.form = self.candidates.size()
            tag, norm, cost, misfit, is_voiced = facts[one.form]
            kind = conjugation = follower = ""
            if form.inflection:
                kind, _, conjugation = form.inflection.partition(";")
                follower = conjugation.partition("-")[0]
            lexeme = extend(hash_text(norm), hash_text(kind))
            one.sides = [
                extend(extend(lexeme, hash_text(word)), hash_text(form.reading)), lexeme,
                hash_text(conjugation), 64 * misfit + cost, extend(hash_text(tag), is_voiced),
            ]
            one.follower, one.prior = hash_text(follower), -0.25 * cost - misfit
            self.candidates.push_back(one)


@cython.final
cdef class Chooser:
    """`list_forms(word, tag)` gives Choices, which are cached. `followers` counts each tag after
    each conjugation form, and `weights` are in steps of WEIGHT_STEP. A form is out if, before
    its context is read, it is more than `margin` behind another."""

    def __init__(self, list_forms, dict followers not None, keys, weights, float margin):
        self.margin = margin
        self.list_forms, self.cache = list_forms, HashCache()
        cdef const int8_t[::1] small = weights
        cdef uint32_t[::1] steps = zeros(small.shape[0], "I")
        cdef Py_ssize_t i
        for i in range(small.shape[0]):
            steps[i] = small[i]
        self.weights = FrozenTable(keys, steps)
        pairs = [pair.split(" ", 1) for pair in followers]
        hashes = [extend(hash_text(form), hash_text(tag)) for form, tag in pairs]
        scores = [log1p(min(max(n, 0), 1e9)) / 4 / FOLLOWER_STEP for n in followers.values()]
        self.followers = FrozenTable(array("Q", hashes), array("I", map(int, scores)))

    def choose(self, TaggedWords path not None):
        """The words' Forms, and the places of the numerals among them."""
        cdef vector[Word] found
        cdef list forms = self.read(path, &found)
        cdef size_t i
        self.pick(forms, found.data() + MARGIN)
        return forms, [i for i in range(path.spans.size()) if found[MARGIN + i].is_numeral]

    cdef list read(self, TaggedWords path, vector[Word]* found):
        """For each word its Choices, or its Form if the context cannot matter."""
        cdef size_t size = path.spans.size(), i
        found.resize(size + 2 * MARGIN)
        cdef Word* words = found.data() + MARGIN
        for i in range(size):
            span = path.spans[i]
            words[i].spelling, words[i].tag = spell(path, i), path.labels.tag_hashes[span.label]
            words[i].first = path.characters[span.start]
            words[i].last = path.characters[span.end - 1]
            expect(self.cache, extend(words[i].spelling, words[i].tag))
        for i in range(size):  # they lie all over memory
            prefetch_object(find(self.cache, extend(words[i].spelling, words[i].tag)).value)
        cdef list forms = [None] * <Py_ssize_t>size
        for i in range(size):
            slot = find(self.cache, extend(words[i].spelling, words[i].tag))
            if not slot.value:
                slot = self.add(words + i, path.word(i), path.labels.tags[path.spans[i].label])
            words[i].is_numeral, forms[i] = slot.number, <object>slot.value
        return forms

    cdef Slot* add(self, const Word* word, str text, tag) except NULL:
        cdef uint64_t key = extend(word.spelling, word.tag)
        cdef Choices choices = self.list_forms(text, tag)
        value = self.prepare(choices, word) if choices.candidates.size() else choices.forms[0]
        while not find(self.cache, key).value:  # other words and threads may come in between
            self.cache.put(key, choices.is_numeral, value)
        return find(self.cache, key)

    cdef float prior(self, const Word* word, const Candidate* candidate) noexcept:
        cdef uint64_t pair = extend(candidate.follower, word[1].tag)
        return candidate.prior + look_up(self.followers.cells, pair) * FOLLOWER_STEP

    cdef prepare(self, Choices choices, const Word* word):
        """Score once what is the same in every context, and drop the hopeless candidates. Returns
        the Choices, or the Form if only one is left."""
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
                        one.sides[SIDE_OF_KEY[key]] != choices.candidates[0].sides[SIDE_OF_KEY[key]]
                    ) << key
        choices.telling &= ~WITHOUT_CONTEXT
        if choices.candidates.size() > 1:
            return choices
        return choices.forms[choices.candidates[0].form]

    cdef pick(self, list found, const Word* words):
        """Replace each Choices with its best Form. All weights are fetched at once, so that their
        cache misses overlap."""
        cdef vector[int] places = vector[int](len(found))
        cdef size_t n_places = 0, n_candidates = 0, n_keys = 0, i, k
        for i in range(places.size()):
            places[n_places] = i
            n_places += type(found[i]) is Choices
        if not n_places:
            return
        cdef Choices own
        for i in range(n_places):
            own = <Choices>found[places[i]]
            n_candidates += own.candidates.size()
            prefetch(own.candidates.data())
            prefetch(own.candidates.data() + 1)
            prefetch_object(<void*>own.forms)
        cdef vector[uint64_t] keys = vector[uint64_t](n_candidates * N_KEYS)
        cdef vector[uint32_t] steps = vector[uint32_t](keys.size())
        cdef vector[size_t] counts = vector[size_t](n_places)
        for i in range(n_places):
            own = <Choices>found[places[i]]
            counts[i] = write_telling_keys(own, words + places[i], keys.data() + n_keys)
            n_keys += counts[i] * own.candidates.size()
            for k in range(own.candidates.size()):
                prefetch_object(PyTuple_GET_ITEM(own.forms, own.candidates[k].form))
        look_up_all(self.weights.cells, keys.data(), n_keys, steps.data())
        cdef const uint32_t* step = steps.data()
        cdef const Candidate* one
        cdef int total, best
        cdef float score, top
        for i in range(n_places):
            own, best, top = <Choices>found[places[i]], 0, -1e30
            for k in range(own.candidates.size()):
                one = &own.candidates[k]
                total = one.steps
                for n_keys in range(counts[i]):
                    total += <int32_t>step[n_keys * own.candidates.size() + k]
                score = self.prior(words + places[i], one) + total * STEP
                best, top = one.form if score > top else best, max(score, top)
            step += counts[i] * own.candidates.size()
            found[places[i]] = own.forms[best]


cdef inline size_t write_telling_keys(Choices own, const Word* word, uint64_t* keys) noexcept:
    """A row of the candidates' keys for each key that tells them apart. Counts the rows."""
    cdef uint64_t contexts[N_KEYS]
    cdef uint32_t telling = own.telling
    cdef size_t size = own.candidates.size(), count = 0, k
    write_contexts(word, contexts)
    while telling:
        for k in range(size):
            keys[count * size + k] = key_of(contexts, &own.candidates[k], lowest_bit(telling))
        count, telling = count + 1, telling & telling - 1
    return count


cdef void write_keys(const Word* word, const Candidate* one, uint64_t* keys) noexcept:
    cdef uint64_t contexts[N_KEYS]
    cdef int key
    write_contexts(word, contexts)
    for key in range(N_KEYS):
        keys[key] = key_of(contexts, one, key)


cdef inline uint64_t key_of(const uint64_t* contexts, const Candidate* one, int key) noexcept:
    """Stored weights depend on this, on the sides and on the contexts."""
    return extend(contexts[key] + key, one.sides[SIDE_OF_KEY[key]])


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
