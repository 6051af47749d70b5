"""The part of an Analysis that every caller uses, since Python's calls show in a line's time."""
from ..lattice.packed cimport PackedLattice


cdef class BestPath:
    cdef public object text, _forms
    cdef readonly PackedLattice _packed
    cdef readonly object _pipeline

    def __init__(self, text, PackedLattice packed not None, pipeline):
        self.text, self._packed, self._pipeline = text, packed, pipeline

    @property
    def words(self):
        """The words in order, without whitespace."""
        return self._packed.best_words()

    @property
    def tags(self):
        """Each word's tag: XPOS, or UPOS in a model without XPOS. A segmenter's are empty."""
        return self._packed.best_names(self._pipeline.tags.tags)
