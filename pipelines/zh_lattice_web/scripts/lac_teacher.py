"""Baidu's LAC segmenter as a spaCy pipeline, to serve `spacy-lattice label` as a teacher.

Run as a program, it saves the pipeline. To load that, pass this file as `--code`.
"""

import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import DummyTokenizer

STARTS_A_WORD = (0, 3)  # of its labels, which are begin, inside, end and single


class LacTokenizer(DummyTokenizer):
    """LAC's own wrapper needs a version of Paddle that no current Python runs."""

    def __init__(self, nlp: Language, folder: Path) -> None:
        from paddle import inference

        config = inference.Config(str(folder / "model"))
        config.disable_glog_info()
        self.vocab, self.predictor = nlp.vocab, inference.create_predictor(config)
        self.ids = {word: int(number) for number, word in read_pairs(folder / "conf/word.dic")}
        self.variants = dict(read_pairs(folder / "conf/q2b.dic"))

    def __call__(self, text: str) -> Doc:
        if not text:
            return Doc(self.vocab)
        ids = [self.ids.get(self.variants.get(one, one), self.ids["OOV"]) for one in text]
        source = self.predictor.get_input_handle(self.predictor.get_input_names()[0])
        source.copy_from_cpu(np.array(ids, np.int64)[:, None])
        source.set_lod([[0, len(ids)]])
        self.predictor.run()
        labels = self.predictor.get_output_handle(self.predictor.get_output_names()[0])
        inner = np.isin(labels.copy_to_cpu().ravel()[1:], STARTS_A_WORD)
        starts = [0, *(np.flatnonzero(inner) + 1).tolist()]
        words = [text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]
        return Doc(self.vocab, words, [False] * len(words))


def read_pairs(path: Path) -> list[list[str]]:
    rows = (line.split("\t") for line in path.read_text(encoding="utf-8").split("\n"))
    return [row for row in rows if len(row) == 2]


@spacy.registry.tokenizers("lac")
def create_tokenizer(packages: str) -> Callable[[Language], LacTokenizer]:
    """`packages` is a folder into which pip has put lac and paddlepaddle."""
    sys.path.append(packages)
    return lambda nlp: LacTokenizer(nlp, Path(packages, "LAC", "seg_model"))


if __name__ == "__main__":
    packages, output = sys.argv[1:]
    tokenizer = {"@tokenizers": "lac", "packages": packages}
    spacy.blank("xx", config={"nlp": {"tokenizer": tokenizer}}).to_disk(output)
