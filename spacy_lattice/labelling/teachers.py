"""Runs spaCy pipelines over raw text, and keeps the clauses on which they can agree."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..analysis.directory import bundled_names, find_pipeline, naming_damage
from ..conversion import GAP_TAG, sentence_from_doc, sentence_to_doc
from ..corpora.spacing import is_gap
from ..corpora.texts import cut_text
from ..errors import InputError
from ..sentence import Sentence, Word
from ..upos import UPOS
from .votes import vote

MAX_CHARACTERS = 1000  # of one text for a teacher; some take no more
_CLAUSE_ENDS = frozenset("，。、！？；：,!?;")
_UNRELATED = ("doc.ents", "doc.cats", "doc.spans", "token.ent_kb_id", "token.lemma", "doc.sents")


def load_teacher(name: str, needs_tags: bool) -> Language:
    """With only the components that bear on its words, or on its tags too."""
    try:
        source = find_pipeline(name) if name in bundled_names() else name
        with naming_damage(Path(source)):
            nlp = spacy.load(source)
    except InputError:
        raise
    except (OSError, ImportError, ValueError) as error:
        cause = f"cannot be loaded as a spaCy pipeline: {str(error).strip().splitlines()[0]}"
        raise InputError.at(name, None, cause) from None
    metas = {pipe: nlp.get_pipe_meta(pipe) for pipe in nlp.pipe_names}
    if needs_tags or any(meta.retokenizes for meta in metas.values()):
        # English pipelines tell auxiliaries from verbs by the parse.
        rules = [str(getattr(pipe, "patterns", "")) for _, pipe in nlp.pipeline]
        unrelated = _UNRELATED[:-1] if any("'DEP'" in text for text in rules) else _UNRELATED
        idle = [pipe for pipe, meta in metas.items() if set(meta.assigns) & set(unrelated)]
        idle = [pipe for pipe in idle if "token.tag" not in metas[pipe].assigns]
    else:
        idle = list(metas)
    nlp.select_pipes(disable=idle)
    return nlp


class Teachers:
    """The first gives the words and tags. `counts` has the characters that met each fate."""

    def __init__(self, names: Sequence[str]) -> None:
        self.pipelines = [load_teacher(name, not i) for i, name in enumerate(names)]
        self.counts: Counter[str] = Counter()

    def label(self, lines: Sequence[str]) -> list[Sentence]:
        texts = [
            piece.strip()
            for line in lines
            for part in line.splitlines()
            for piece in cut_text(part, MAX_CHARACTERS)
        ]
        texts = [text for text in texts if not is_gap(text)]
        analyses = [list(map(_read, nlp.pipe(texts), texts)) for nlp in self.pipelines]
        settled = [self._settle(first, others) for first, *others in zip(*analyses, strict=True)]
        mended = [i for i, (sentence, _) in enumerate(settled) if sentence != analyses[0][i]]
        vocab = self.pipelines[0].vocab
        docs = (sentence_to_doc(_without_tags(settled[i][0]), vocab) for i in mended)
        for i, doc in zip(mended, self.pipelines[0].pipe(docs), strict=True):
            settled[i] = _with_tags(settled[i][0], _read(doc, texts[i])), settled[i][1]
        return [part for sentence, vetoed in settled for part in self._kept_parts(sentence, vetoed)]

    def _settle(self, first: Sentence, others: list[Sentence]) -> tuple[Sentence, set[int]]:
        """The sentence with its mended words still untagged, and the starts of the vetoed ones."""
        known, words, vetoed = {word[:2]: word for word in first.words}, [], set()
        for spans, outcome in vote(list(known), [[w[:2] for w in one.words] for one in others]):
            words += [known.get(span, Word(*span)) for span in spans]
            if outcome == "vetoed":
                vetoed.add(spans[0][0])
            self.counts["mended"] += sum(end - start for start, end in spans) * (
                outcome == "mended"
            )
        self.counts["read"] += len(first.text)
        return Sentence(first.text, tuple(words)), vetoed

    def _kept_parts(self, sentence: Sentence, vetoed: set[int]) -> Iterator[Sentence]:
        """The runs of clauses that have no vetoed word. In Thai, a space ends a clause."""
        text, runs, clause = sentence.text, [[]], []  # type: ignore[var-annotated]
        for word in sentence.words:
            clause.append(word)
            following = text[word.end : word.end + 1]
            if (
                text[word.end - 1] in _CLAUSE_ENDS
                or following.isspace()
                or word is sentence.words[-1]
            ):
                if any(one.start in vetoed for one in clause):
                    runs.append([])
                else:
                    runs[-1] += clause
                clause = []
        for words in filter(None, runs):
            shift = words[0].start
            self.counts["kept"] += words[-1].end - shift
            moved = (
                word._replace(start=word.start - shift, end=word.end - shift) for word in words
            )
            yield Sentence(text[shift : words[-1].end], tuple(moved))


def _read(doc: Doc, text: str) -> Sentence:
    """A teacher may have changed the spaces, or have a word with one inside."""
    for token in doc:  # a statistical tagger gives some real words the tag for whitespace
        if token.tag_ == GAP_TAG and not is_gap(token.text):
            token.tag_ = token.pos_ = ""
    words = []
    for word in sentence_from_doc(doc).words_in(text):
        if not is_gap(text[word.start : word.end]):
            words.append(word if word.pos in UPOS else word._replace(pos=""))
    return Sentence(text, tuple(words))


def _without_tags(sentence: Sentence) -> Sentence:
    return Sentence(sentence.text, tuple(Word(*word[:2]) for word in sentence.words))


def _with_tags(sentence: Sentence, tagged: Sentence) -> Sentence:
    """A teacher whose tokenizer does its tagging has no tags for mended words."""
    again = {word[:2]: word for word in tagged.words if word.tag or word.pos}
    return Sentence(sentence.text, tuple(again.get(word[:2], word) for word in sentence.words))
