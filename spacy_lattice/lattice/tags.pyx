"""The labels that a model chooses from. Each is a pair: a tag, and a universal part of speech."""
cimport cython

import struct

from ..errors import InputError
from ..native.names import hash_name
from ..upos import SPACY_POS

MAX_LABELS = 4096
MAX_TAG_LENGTH = 1000


@cython.final
cdef class TagSet:
    """`symbol` and `punctuation` number the labels for such marks that the model never saw."""

    def __init__(self, labels=(("", ""),), symbol=None, punctuation=None):
        self.labels = tuple([(str(tag), str(pos)) for tag, pos in labels])
        if not 1 <= len(self.labels) <= MAX_LABELS:
            raise InputError(
                f"there are {len(self.labels)} different tags, and a model takes 1 to {MAX_LABELS}"
            )
        self.tags, self.pos = zip(*self.labels)
        self.symbol, self.punctuation = symbol, punctuation
        self.fingerprint = hash_name(repr(self.labels))
        self.by_name = {}
        for number, (tag, pos) in enumerate(self.labels):
            if len(tag) + len(pos) > MAX_TAG_LENGTH:
                raise InputError(f"the tag {tag[:20]}… has over {MAX_TAG_LENGTH} characters")
            if pos not in SPACY_POS:
                raise InputError(f"{pos!r} is not a universal part of speech")
            both = self.by_name[tag, pos] = hash_name(f"{tag}\t{pos}")
            self.hashes.push_back(Label(both, hash_name(f"tag {tag}"), hash_name(f"pos {pos}")))
            self.by_name[tag, None] = self.hashes.back().tag if self.tags.count(tag) > 1 else both
            self.by_name[None, pos] = self.hashes.back().pos
            name = f"{tag}\t{pos}".encode()
            self.records.push_back(struct.pack("<HH", number, len(name)) + name)
        self.for_symbol = self.hash_of(symbol)
        self.for_punctuation = self.hash_of(punctuation)

    def __reduce__(self):
        return TagSet, (self.labels, self.symbol, self.punctuation)

    def __len__(self):
        return len(self.labels)

    def hash_of(self, number):
        if number is not None and not 0 <= number < len(self.labels):
            raise ValueError(f"there is no label {number}")
        return 0 if number is None else self.by_name[self.labels[number]]

    def find(self, tag, pos=""):
        """What stands in an edge for the labels that fit, 0 for any, or None if none fits.

        A tag that the model does not have may name a part of speech.
        """
        if not tag and not pos:
            return 0
        for name in ((tag, pos), (tag or None, None), (None, tag or pos)):
            if name in self.by_name:
                return self.by_name[name]
        return None

    def filter_for(self, tag, pos=""):
        """Like `find`, with an error if no label fits."""
        found = self.find(tag, pos)
        if found is not None:
            return found
        if not any(self.tags):
            raise InputError(f"unknown tag {tag or pos!r}: this model has no tags")
        message = f"unknown tag {tag or pos!r}. The model's tags: {_listed(self.tags)}"
        if any(self.pos):
            message += f". Its universal parts of speech: {_listed(self.pos)}"
        raise InputError(message)


def _listed(names):
    return " ".join(sorted(set(names) - {""}))


def read_records(bytes data not None):
    """The labels that a stored lattice uses, by number, without any that are damaged."""
    labels, at = {}, 0
    while at < len(data):
        number, size = struct.unpack_from("<HH", data, at)
        tag, _, pos = data[at + 4:at + 4 + size].decode().rpartition("\t")
        if pos in SPACY_POS:
            labels[number] = (tag, pos)
        at += 4 + size
    return labels
