"""What a word is, beyond its tag."""
cimport cython

from ...lattice.words cimport hash_text
from ...native.hashing cimport extend


@cython.final
@cython.no_gc
cdef class Form:
    """The strings that it lacks are empty."""

    def __cinit__(
        self, str lemma not None, str reading not None, str norm not None, str inflection not None
    ):
        self.lemma, self.reading, self.norm, self.inflection = lemma, reading, norm, inflection
        for text in (lemma, reading, norm, inflection):
            self.key = extend(self.key, hash_text(text))

    def __reduce__(self):
        return Form, (self.lemma, self.reading, self.norm, self.inflection)

    cpdef Form with_reading(self, str reading):
        if reading == self.reading:
            return self
        return Form(self.lemma, reading, self.norm, self.inflection)
