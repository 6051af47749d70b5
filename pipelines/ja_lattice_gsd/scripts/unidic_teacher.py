"""MeCab with UniDic as a spaCy pipeline, to serve `spacy-lattice label` as a teacher.

Its words and tags are those of UD Japanese GSD. Run as a program, it saves the pipeline. To load
that, pass this file as `--code`.
"""

import sys
from collections.abc import Callable, Sequence

import fugashi
import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import DummyTokenizer
from sudachipy import Dictionary, SplitMode

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.lexicons.readers import read_entries


class UnidicTokenizer(DummyTokenizer):
    """A word has no tag if UniDic lacks it, if Sudachi gives it another, or if its tag is not
    among `tags`. The words in `whole` are newer than UniDic, and are not cut where Sudachi finds
    them."""

    def __init__(self, nlp: Language, tags: list[str], whole: list[str]) -> None:
        self.vocab, self.tags, self.whole = nlp.vocab, set(tags), set(whole)
        self.tagger, self.sudachi = fugashi.Tagger(), Dictionary().tokenizer(SplitMode.A)

    def __call__(self, text: str) -> Doc:
        others = {(one.begin(), one.end()): one for one in self.sudachi.tokenize(text[:10_000])}
        words, end = {}, 0  # each one's end and tag, by its start
        for node in self.tagger(text):
            start = text.index(node.surface, end)
            end, tag = start + len(node.surface), tag_of(node.feature)
            other = others.get((start, end))
            is_agreed = other is None or tag_of(other.part_of_speech()) == tag
            words[start] = end, tag if is_agreed and not node.is_unk else ""
        for (start, end), one in others.items():
            if text[start:end] in self.whole and start in words and end in {*words, len(text)}:
                words = {at: word for at, word in words.items() if not start < at < end}
                words[start] = end, "" if one.is_oov() else tag_of(one.part_of_speech())
        return Doc(
            self.vocab,
            [text[start:end] for start, (end, _) in words.items()],
            tags=[tag if tag in self.tags else "" for _, tag in words.values()],
        )


def tag_of(features: Sequence[str]) -> str:
    return "-".join(field for field in features[:5] if field != "*")


@spacy.registry.tokenizers("unidic")
def create_tokenizer(tags: list[str], whole: list[str]) -> Callable[[Language], UnidicTokenizer]:
    return lambda nlp: UnidicTokenizer(nlp, tags, whole)


if __name__ == "__main__":
    treebank, katakana, output = sys.argv[1:]
    known = sorted({word.tag for sentence in read_corpus(treebank) for word in sentence.words})
    whole = sorted({entry.word for entry in read_entries(katakana)})
    tokenizer = {"@tokenizers": "unidic", "tags": known, "whole": whole}
    spacy.blank("xx", config={"nlp": {"tokenizer": tokenizer}}).to_disk(output)
