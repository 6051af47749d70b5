"""The loop over a path's words, most of which are not names."""
cimport cython
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords, label_key
from ...native.cache cimport HashCache, find
from ..classifier.kernel cimport Atoms, Classifier


@cython.final
cdef class NameFinder:
    """`type_of(tag, pos)` gives a word's kind of name, or None to leave it to the classifier."""

    cdef Classifier classifier
    cdef object type_of
    cdef HashCache known

    def __cinit__(self, Classifier classifier, type_of):
        self.classifier, self.type_of, self.known = classifier, type_of, HashCache()

    def find(self, TaggedWords path not None):
        cdef list types = [""] * len(path)
        cdef vector[Atoms] words
        cdef size_t i
        for i in range(path.spans.size()):
            while not (slot := find(self.known, label_key(path, i))).value:
                label = path.spans[i].label
                found = self.type_of(path.labels.tags[label], path.labels.pos[label])
                self.known.put(label_key(path, i), found != "", found)
            if not slot.number:
                continue
            if <object>slot.value is not None:
                types[i] = <object>slot.value
            elif self.classifier is not None:
                if words.empty():
                    self.classifier.read(path, &words)
                types[i] = self.classifier.labels[self.classifier.choose(words.data(), i, i + 1)]
        return types
