"""The memory of one call of an engine: its texts, its work and its results. They are pooled."""
cimport cython
from cpython.unicode cimport PyUnicode_FromObject

from ..characters.alphabet cimport copy_text
from ..characters.line cimport clear_line
from ..lattice.packed cimport trust
from .stage cimport scratch

from ..errors import InputError

MAX_TEXT_LENGTH = 10_000_000
cdef size_t MAX_IDLE_CHARACTERS = 2_000_000, MAX_IDLE_BYTES = 100_000_000

cdef list idle = []  # the GIL guards it


cdef Workspace borrow():
    cdef Workspace space = idle.pop() if idle else Workspace()
    space.starts.assign(1, 0)
    space.ends.assign(1, Ends(0, 0))
    space.packed.clear()
    space.written.clear()
    space.work.given = NULL
    space.work.given_spans.clear()
    clear_line(&space.work.line)
    return space


@cython.final
cdef class Workspace:
    cdef int load(self, text) except -1:
        if not isinstance(text, str):
            raise TypeError(f"a text must be a str, not {type(text).__name__}")
        if len(text) > MAX_TEXT_LENGTH:
            raise InputError(f"the text has {len(text)} characters; the limit is {MAX_TEXT_LENGTH}")
        cdef str plain = PyUnicode_FromObject(text)  # `str` would ask an Enum for its name
        cdef size_t start = self.starts.back()
        copy_text(plain, scratch(self.texts, start + len(plain) + 1) + start)
        self.starts.push_back(start + len(plain))
        return 0

    cdef int end_text(self) except -1 nogil:
        """Its result is what was packed or written since the last one."""
        self.ends.push_back(Ends(self.packed.size(), self.written.size()))
        self.whole.edges.clear()
        self.whole.transition_scores.clear()
        return 0

    cdef list finish(self):
        """The results. The workspace goes back to the pool."""
        cdef const Ends* ends = self.ends.data()
        cdef size_t i
        cdef list results = [
            self.written.data()[ends[i].written:ends[i + 1].written]
            if ends[i].written < ends[i + 1].written
            else trust(self.packed.data()[ends[i].packed:ends[i + 1].packed])
            for i in range(self.ends.size() - 1)
        ]
        if self.texts.size() <= MAX_IDLE_CHARACTERS and self.packed.capacity() < MAX_IDLE_BYTES:
            idle.append(self)
        return results
