"""Writes a JSON object a line."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import islice, repeat
from typing import IO, Any

from ..analysis.result import Analysis, alternatives
from ..annotate.annotators import column
from ..corpora.escapes import escape_character
from ..corpora.texts import JsonRow
from ..errors import InputError
from .json_lists import ListWriter, quote
from .writer import Options, Pieces, Writer, contents

KEYS = ("words", "tags", "pos", "offsets", "confidence")
FORM_KEYS = ("lemmas", "readings", "norms")  # an input's own stay, in place of ours
# What `--with` adds: for each key, the list that an Analysis gives.
EXTRAS: dict[str, Callable[[Analysis], list[Any]]] = {
    "sentences": lambda analysis: analysis.sentences,
    "index_terms": lambda analysis: analysis.index_terms,
    "keywords": Analysis.keywords,
    "readings": lambda analysis: analysis.readings,  # pinyin too, which the forms do not have
    "name_types": lambda analysis: analysis.name_types,
    "pronunciations": lambda analysis: analysis.pronunciations,
    "ruby": lambda analysis: analysis.ruby,
}
_encode = json.JSONEncoder(ensure_ascii=False).encode
_OTHER_LINE_END = re.compile("[\x85\u2028\u2029]")

Lists = dict[str, bytes]  # what stands between each key's brackets


class JsonWriter(Writer):
    """`ending` has any more keys that every record gets, each after a comma."""

    def __init__(self, options: Options, ending: bytes = b"") -> None:
        super().__init__(options)
        self.keys = KEYS + FORM_KEYS * options.has_forms
        if unknown := [key for key in options.extras if key not in EXTRAS]:
            raise InputError(f"--with takes {', '.join(EXTRAS)}, not {unknown[0]}")
        wanted = {"sentences": options.sentences, "nbest": options.nbest}
        wanted["terms"] = options.min_prob is not None
        self._extras = [*filter(wanted.get, wanted), *options.extras]
        self._added = {options.prefix + key: key for key in (*self.keys, *self._extras)}
        self._lists, self._ending = ListWriter(), ending
        blanks = self._join(dict.fromkeys(self.keys, b"\0"), options.prefix)
        self._joints = (b", %b%b}\n" % (blanks, ending)).split(b"\0")  # JSON escapes any other

    def write(self, analysis: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        if self._is_usual(row):
            return self.write_many([analysis], [number], [row])
        lists = self._join(self._describe(analysis, 0, row), self.options.prefix)
        return b"%b, %b%b}\n" % (self._opening(analysis.text, row), lists, self._ending)

    def write_many(
        self, analyses: Sequence[Analysis], numbers: Iterable[int | str], rows: Iterable[Any]
    ) -> bytes:
        rows = list(islice(rows, len(analyses)))
        if not all(map(self._is_usual, rows)):
            return super().write_many(analyses, numbers, rows)
        openings = map(self._opening, [analysis.text for analysis in analyses], rows)
        return self._lists.write(self._joints, self._records(openings, analyses))

    def write_pieces(
        self, pieces: Pieces, text: str, number: int | str, row: JsonRow | None
    ) -> Iterator[bytes]:
        """Each list waits in a file until all the pieces are done."""
        from tempfile import TemporaryFile

        with ExitStack() as stack:
            files: dict[str, IO[bytes]] = {}
            for start, analysis in pieces:
                for key, items in self._describe(analysis, start, row).items():
                    file = files[key] = files.get(key) or stack.enter_context(TemporaryFile())
                    file.write(b", " * bool(items and file.tell()) + items)
            yield self._opening(text, row)
            for key, file in files.items():
                yield b", %b: [" % quote(self.options.prefix + key)
                yield from contents(file)
                yield b"]"
            yield b"}\n"

    def _opening(self, text: str, row: JsonRow | None) -> bytes:
        """A JSON object that is not closed yet: the input's own, just as it was written."""
        if row is None:
            return b'{"text": ' + quote(text)
        return row.line[:-1].rstrip().encode(errors="backslashreplace")

    def _is_usual(self, row: JsonRow | None) -> bool:
        return not self._extras and (row is None or self._added.keys().isdisjoint(row.keys))

    def _records(self, openings: Iterable[bytes], analyses: Sequence[Analysis]) -> list[Any]:
        names = ["path", "confidences", *["forms"] * self.options.has_forms]
        columns = [map(column, analyses, repeat(name)) for name in names]
        return list(zip(openings, *[*columns, repeat(None)][:3], strict=False))

    def _name_lists(self, analysis: Analysis, shift: int = 0) -> Lists:
        joints = [b"", *[b"\0"] * len(self.keys)]
        lists = self._lists.write(joints, self._records([b""], [analysis]), shift).split(b"\0")
        return dict(zip(self.keys, lists, strict=False))

    def _describe(self, analysis: Analysis, shift: int, row: JsonRow | None) -> Lists:
        options, lists = self.options, self._name_lists(analysis, shift)
        for name in row.keys if row else ():
            if (key := self._added.get(name)) in FORM_KEYS and key not in options.extras:
                del lists[key]
            elif key and row:
                cause = f"it already has the key {name!r}: pass --prefix lattice_"
                raise InputError.at(row.origin, None, cause)
        for key in [*["sentences"] * bool(options.sentences and row), *options.extras]:
            find = options.keywords if key == "keywords" else EXTRAS[key]
            values: list[Any] = find(analysis)
            if key == "keywords":
                values = [(word, round(weight, 4)) for word, weight in values]
            if key == "sentences":
                values = [(start + shift, end + shift) for start, end in values]
            lists[key] = _items(values)
        if options.nbest:
            lists["nbest"] = b", ".join(
                b'{%b, "score": %r}' % (self._join(self._name_lists(one)), round(score, 4))
                for one, score in alternatives(analysis, options.nbest, options.nbest_by)
            )
        if options.min_prob is not None:
            terms = analysis.search_terms(options.min_prob)
            lists["terms"] = _items(
                [{"text": text, "start": a + shift, "end": b + shift} for text, a, b in terms]
            )
        return lists

    @staticmethod
    def _join(lists: Lists, prefix: str = "") -> bytes:
        return b", ".join([b"%b: [%b]" % (quote(prefix + key), one) for key, one in lists.items()])


def dump(value: Any) -> str:
    """With the same escapes as the lists have."""
    return _OTHER_LINE_END.sub(lambda match: escape_character(match[0]), _encode(value))


def _items(values: list[Any]) -> bytes:
    return dump(values)[1:-1].encode()
