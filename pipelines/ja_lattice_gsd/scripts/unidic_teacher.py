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


class UnidicTokenizer(DummyTokenizer):
    """A word has no tag if UniDic lacks it, if Sudachi gives it another, or if its tag is not
    among `tags`."""

    def __init__(self, nlp: Language, tags: list[str]) -> None:
        self.vocab, self.tags, self.tagger = nlp.vocab, set(tags), fugashi.Tagger()
        self.sudachi = Dictionary().tokenizer(SplitMode.A)

    def __call__(self, text: str) -> Doc:
        nodes = self.tagger(text)
        others = {
            (one.begin(), one.end()): tag_of(one.part_of_speech())
            for one in self.sudachi.tokenize(text[:10_000])
        }
        tags, end = [], 0
        for node in nodes:
            start = text.index(node.surface, end)
            end, tag = start + len(node.surface), tag_of(node.feature)
            is_agreed = others.get((start, end), tag) == tag
            tags.append(tag if is_agreed and tag in self.tags and not node.is_unk else "")
        return Doc(self.vocab, [node.surface for node in nodes], tags=tags)


def tag_of(features: Sequence[str]) -> str:
    return "-".join(field for field in features[:5] if field != "*")


@spacy.registry.tokenizers("unidic")
def create_tokenizer(tags: list[str]) -> Callable[[Language], UnidicTokenizer]:
    return lambda nlp: UnidicTokenizer(nlp, tags)


if __name__ == "__main__":
    treebank, output = sys.argv[1:]
    known = sorted({word.tag for sentence in read_corpus(treebank) for word in sentence.words})
    tokenizer = {"@tokenizers": "unidic", "tags": known}
    spacy.blank("xx", config={"nlp": {"tokenizer": tokenizer}}).to_disk(output)
