"""The formats in which a record is only its words, one after another."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from ..analysis.result import Analysis
from ..annotate.annotators import column
from ..annotate.forms.form import Form
from ..corpora.escapes import escape_character, escape_column, escape_token, finish_line, is_plain
from ..corpora.texts import JsonRow
from .writer import Options, Pieces, Writer

_NO_TAG = "_"
_UNSAFE_IN_TAG = re.compile(r"/(?!\Z)|(?<!\A)[/\]]|\A_\Z")
_UNIDIC_COLUMNS = 26  # as in UniDic 2.1.2, whose 18th is the reading


class TextWriter(Writer):
    """`separator` stands between two words of a record, and `ending` after its last."""

    def __init__(
        self, function: Callable[[Analysis], str], separator: str, ending: str, options: Options
    ) -> None:
        super().__init__(options)
        self.function, self.separator, self.ending = function, separator, ending

    def write(self, analysis: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        return self.function(analysis).encode()

    def write_pieces(
        self, pieces: Pieces, text: str, number: int | str, row: JsonRow | None
    ) -> Iterator[bytes]:
        before = ""
        for _, analysis in pieces:
            if words := self.function(analysis).removesuffix(self.ending):
                yield (before + words).encode()
                before = self.separator
        yield self.ending.encode()


def write_tokens(tokens: list[str]) -> str:
    return finish_line(" ".join(tokens if is_plain("".join(tokens)) else map(escape_token, tokens)))


def write_words(analysis: Analysis) -> str:
    return write_tokens(analysis.words)


def write_index_terms(analysis: Analysis) -> str:
    return write_tokens(analysis.index_terms)


def write_keywords(options: Options, analysis: Analysis) -> str:
    return write_tokens([word for word, _ in options.keywords(analysis)])


def write_slash(analysis: Analysis) -> str:
    words, tags = analysis.words, analysis.tags
    all_words, all_tags = "".join(words), "".join(tags)
    if not all_tags:
        line = " ".join(words if is_plain(all_words) else map(escape_token, words))
        return finish_line(line.replace("/", escape_character("/")))
    may_close = "]" in all_words or "]" in all_tags
    has_odd_tag = not all(tags) or "/" in all_tags or (_NO_TAG in all_tags and _NO_TAG in tags)
    if may_close or has_odd_tag or not is_plain(all_words + all_tags):
        words = [_escape_word(word, may_close) for word in words]
        tags = [_escape_tag(tag) for tag in tags]
    # One join over a filled template is much faster than a join for each word.
    pieces = ["", "/", "", " "] * len(words)
    pieces[0::4], pieces[2::4], pieces[-1] = words, tags, ""
    return finish_line("".join(pieces))


def _escape_word(word: str, may_close: bool) -> str:
    word = escape_token(word)
    if may_close and word[0] == "[" and len(word) > 1:
        return escape_character("[") + word[1:]
    return word


def _escape_tag(tag: str) -> str:
    return _UNSAFE_IN_TAG.sub(lambda m: escape_character(m[0]), escape_token(tag)) or _NO_TAG


def write_mecab(analysis: Analysis) -> str:
    rows = zip(analysis.words, analysis.tags, analysis.pos, strict=True)
    lines = [f"{escape_column(word)}\t{_quote_field(tag)},{pos}\n" for word, tag, pos in rows]
    return "".join(lines) + "EOS\n"


def _quote_field(tag: str) -> str:
    tag = escape_column(tag)
    return '"' + tag.replace('"', '""') + '"' if "," in tag or '"' in tag else tag


def write_reading(analysis: Analysis) -> str:
    """The text, with each word that has a reading replaced by it."""
    from ..lang.ja.numbers import spoken

    text, end, sounds = analysis.text, 0, spoken(analysis.words, analysis.readings)
    pieces: list[str] = []
    for (start, stop), sound in zip(analysis.offsets, sounds, strict=True):
        pieces += text[end:start], sound
        end = stop
    return " ".join("".join([*pieces, text[end:]]).splitlines()) + "\n"


def write_syllables(analysis: Analysis) -> str:
    """Each word's syllables, or the word if it has none, with spaces between."""
    pairs = zip(analysis.readings, analysis.words, strict=True)
    return " ".join(" ".join(reading or word for reading, word in pairs).split()) + "\n"


def write_unidic(analysis: Analysis) -> str:
    forms, sounds = column(analysis, "forms"), column(analysis, "pronunciations")
    rows = map(_unidic_row, analysis.words, analysis.tags, forms, sounds)
    return "".join(rows) + "EOS\n"


@lru_cache(1 << 16)
def _unidic_row(word: str, tag: str, form: Form, sounds: str) -> str:
    from ..lang.ja.pronunciations import lemma_reading

    kind, _, conjugation = form.inflection.partition(";")
    pos = [*tag.removesuffix(f"-{kind}").split("-", 3), "", "", ""][:4]
    columns = [*pos, kind, conjugation, "", form.norm, word, sounds, form.lemma]
    columns += [*[""] * 6, form.reading, lemma_reading(word, form.lemma, form.reading)]
    columns += [""] * (_UNIDIC_COLUMNS - len(columns))
    return f"{escape_column(word)}\t{','.join(_quote_field(one) or '*' for one in columns)}\n"
