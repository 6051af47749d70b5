"""Tells a cache of string ids when the memory zone in which it was filled has ended."""

from itertools import count

from spacy.vocab import Vocab

# Added as a transient string, so it goes when the zone's other strings do.
MARKER = "\0spacy_lattice: in a memory zone"
_numbers = count()  # a later zone must not bring an earlier one's marker back


class ZoneWatch:
    """A string that a zone's text has brought in stays transient, however it is added again."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab, self._marker = vocab, ""

    def note_new_ids(self) -> None:
        if not self._marker and self.vocab.in_memory_zone:  # type: ignore[attr-defined]
            self._marker = f"{MARKER} {next(_numbers)}"
            self.vocab.strings.add(self._marker, allow_transient=True)  # type: ignore[call-arg]

    def holds_for(self, vocab: Vocab) -> bool:
        """Whether the ids so far are good in this vocabulary."""
        return vocab is self.vocab and (not self._marker or self._marker in vocab.strings)
