"""Scores the features of templates.py without making their strings."""
cimport cython
from libc.stdint cimport int8_t, uint32_t

from ...lattice.words cimport label_key
from ...native.cache cimport find
from ...native.frozen cimport look_up_all
from ...native.hashing cimport extend

from array import array

cdef enum:
    WORD, TAG, POS, HEAD, TAIL, SHAPE, SIZE, WHOLE

cdef enum:
    MARGIN = 3
    N_PLACES = 9
    MAX_TEMPLATES = 64
    MAX_LABELS = 1024
    LANES = 8  # rows are padded to whole vectors

cdef uint64_t BASE = 0x9E3779B97F4A7C15ULL
cdef Text SPACE = Text(c" ", BASE)


@cython.final
cdef class Classifier:
    """`data` is what a model file holds: labels, features, and each feature's weights."""

    def __cinit__(self, data, templates):
        cdef const int8_t[:, :] weights = data["weights"]
        cdef Py_ssize_t size = len(data["features"]), row, label
        self.labels, self.stem = list(map(str, data["labels"])), templates.stem
        if (weights.shape[0], weights.shape[1]) != (size, len(self.labels)) or not self.labels:
            raise ValueError("its weights do not fit its features and labels")
        if len(self.labels) > MAX_LABELS or len(templates.lines) > MAX_TEMPLATES:
            raise ValueError("it has too many labels or templates")
        for name, atoms in templates.parse():
            for kind, place in atoms:
                self.steps.push_back(Step(self.names.size(), kind, place))
            self.names.push_back(hash_string(name).value)
        keys = array("Q", [extend(hash_string(name).value, 0) for name in data["features"]])
        self.rows = FrozenTable(keys, array("I", range(1, size + 1)))  # row 0 is for the unknown
        self.width = (len(self.labels) + LANES - 1) // LANES * LANES
        self.weights.resize((size + 1) * self.width)
        for row in range(size):
            for label in range(weights.shape[1]):
                self.weights[(row + 1) * self.width + label] = weights[row, label]
        self.known_labels = HashCache()

    def predict(self, TaggedWords path not None, spans):
        """The best label of each span, which is its first word's number and the next word's."""
        cdef vector[Atoms] words
        cdef size_t first, end
        cdef list labels = []
        for first, end in spans:
            if not first < end <= path.spans.size():
                raise ValueError("a span must have words")
            if words.empty():
                self.read(path, &words)
            labels.append(self.labels[self.choose(words.data(), first, end)])
        return labels

    cdef int read(self, TaggedWords path, vector[Atoms]* words) except -1:
        """The atoms of the words, between blank ones."""
        cdef Atoms atoms
        cdef size_t i
        cdef int at, shape
        for at in range(WHOLE):
            atoms.kinds[at] = SPACE
        words.assign(path.spans.size() + 2 * MARGIN, atoms)
        for i in range(path.spans.size()):
            span = path.spans[i]
            while not find(self.known_labels, label_key(path, i)).value:
                atoms.kinds[<int>TAG] = hash_string(" " + self.stem(path.labels.tags[span.label]))
                atoms.kinds[<int>POS] = hash_string(" " + path.labels.pos[span.label])
                self.label_atoms.push_back(atoms)
                self.known_labels.put(label_key(path, i), self.label_atoms.size() - 1, None)
            atoms = self.label_atoms[find(self.known_labels, label_key(path, i)).number]
            text, shape = Text(0, 1), c"0" + min(span.end - span.start, 5)
            for at in range(span.start, span.end):
                text = join(text, Text(path.characters[at], BASE))
                shape = c"." if path.characters[at] in (0xB7, 0x2022, 0x2027, 0x30FB) else shape
            shape = c"a" if path.characters[span.start] < 0x80 else shape
            atoms.kinds[<int>SHAPE] = join(SPACE, Text(shape, BASE))
            atoms.kinds[<int>WORD], atoms.kinds[<int>WHOLE] = join(SPACE, text), text
            atoms.kinds[<int>HEAD] = join(SPACE, Text(path.characters[span.start], BASE))
            atoms.kinds[<int>TAIL] = join(SPACE, Text(path.characters[span.end - 1], BASE))
            words[0][MARGIN + i] = atoms
        return 0

    cdef int choose(self, const Atoms* words, size_t first, size_t end) except -1:
        """The number of a span's best label, given what `read` made."""
        cdef const Atoms* places[N_PLACES]
        cdef uint64_t keys[MAX_TEMPLATES]
        cdef uint32_t rows[MAX_TEMPLATES]
        cdef int16_t scores[MAX_LABELS]
        cdef size_t count = self.names.size(), best = 0, i, k
        cdef Atoms own = words[MARGIN + first]
        cdef Text whole = SPACE, atom
        for i in range(first, end):
            whole = join(whole, words[MARGIN + i].kinds[<int>WHOLE])
        own.kinds[<int>WHOLE] = whole
        own.kinds[<int>SIZE] = join(SPACE, Text(c"2" if end > first + 1 else c"1", BASE))
        for i in range(<size_t>MARGIN + 1):
            places[i], places[N_PLACES - 1 - i] = words + first + i, words + end + 5 - i
        places[MARGIN], places[MARGIN + 1] = &own, words + (MARGIN + end - 2) * (end > first + 1)
        for i in range(count):
            keys[i] = self.names[i]
        for step in self.steps:
            atom = places[step.place].kinds[step.kind]
            keys[step.feature] = keys[step.feature] * atom.power + atom.value
        for i in range(count):
            keys[i] = extend(keys[i], 0)
        look_up_all(self.rows.cells, keys, count, rows)
        for k in range(self.width // LANES):
            add_rows(scores + k * LANES, self.weights.data() + k * LANES, self.width, rows, count)
        for k in range(<size_t>len(self.labels)):
            best = k if scores[k] > scores[best] else best
        return best


cdef inline void add_rows(
    int16_t* scores, const int16_t* weights, size_t width, const uint32_t* rows, size_t count
) noexcept:
    cdef int16_t sums[LANES]
    cdef size_t i, k
    for k in range(<size_t>LANES):
        sums[k] = 0
    for i in range(count):
        for k in range(<size_t>LANES):
            sums[k] += weights[rows[i] * width + k]
    for k in range(<size_t>LANES):
        scores[k] = sums[k]


cdef inline Text join(Text left, Text right) noexcept:
    return Text(left.value * right.power + right.value, left.power * right.power)


cdef Text hash_string(str string) except *:
    cdef Text text = Text(0, 1)
    cdef Py_UCS4 character
    for character in string:
        text = join(text, Text(<uint32_t>character, BASE))
    return text
