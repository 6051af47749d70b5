"""Scores a pipeline on a corpus."""

from collections import Counter
from collections.abc import Collection, Sequence

from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import as_sentence, make_analysis
from ..errors import InputError
from ..sentence import Sentence
from .scores import Scores

BATCH_SIZE = 256


def score_corpus(
    pipeline: CompiledPipeline, sentences: Sequence[Sentence], *, words_only: bool = False
) -> Scores:
    resources = pipeline.resources
    if any(pipeline.tags.tags) and not words_only:
        advice = "; pass --words-only to score the segmentation alone"
        check_tags(sentences, {*resources.tags.tags, *resources.tags.pos}, "the model", advice)
    scores = Scores(resources, words_only=words_only)
    for first in range(0, len(sentences), BATCH_SIZE):
        batch = sentences[first : first + BATCH_SIZE]
        for gold, lattice in zip(batch, pipeline.analyse_many(s.text for s in batch), strict=True):
            found = as_sentence(make_analysis(gold.text, lattice, pipeline))
            scores.add(gold, found, lattice if pipeline.gives_best_path else None)
    return scores


def check_tags(
    sentences: Sequence[Sentence], known: Collection[str], owner: str, advice: str = ""
) -> None:
    """A few unknown tags are a corpus's rare ones; most of them mean another tag set."""
    tags = [(word.tag or word.pos, s.origin) for s in sentences for word in s.words]
    unknown = [(tag, origin) for tag, origin in tags if tag and tag not in known]
    if 2 * len(unknown) > len(tags):
        commonest = " ".join(tag for tag, _ in Counter(tag for tag, _ in unknown).most_common(8))
        cause = (
            f"the tag set does not fit: {len(unknown)} of {len(tags)} words have tags that {owner} "
            f"lacks, such as {commonest}{advice}"
        )
        raise InputError.at(unknown[0][1] or "the corpus", None, cause)
