"""Scores for `nlp.evaluate`, `spacy evaluate` and the training loop."""

from collections.abc import Iterable
from typing import Any

from spacy.language import Language
from spacy.training import Example

from ..conversion import sentence_from_doc
from ..corpora.docbin import with_known_spaces
from ..engine.resources import SharedResources
from ..evaluation.scores import Scores
from ..lattice.format import Origin
from ..lattice.packed import PackedLattice
from ..lattice.user_data import lattice_bytes

# Under spaCy's own names, so that `spacy evaluate` prints them.
SPACY_NAMES = {
    "token_acc": "seg_p",
    "token_p": "seg_p",
    "token_r": "seg_r",
    "token_f": "seg_f",
    "tag_acc": "joint_f",
    "pos_acc": "upos_f",
}


def score_examples(
    examples: Iterable[Example], nlp: Language, resources: SharedResources
) -> dict[str, Any]:
    """Our scores are from raw text even where the examples hold gold tokens, as they do with
    `gold_preproc`. spaCy's names score the examples as they are."""
    from_text, as_given = Scores(resources), Scores(resources)
    for example in examples:
        gold = sentence_from_doc(with_known_spaces(example.reference))
        doc = example.predicted
        data = lattice_bytes(doc)
        predicted = sentence_from_doc(doc)
        as_given.add(gold, predicted)
        if data is None or PackedLattice(data).origin == Origin.GIVEN or doc.text != gold.text:
            doc = nlp(gold.text)
            predicted, data = sentence_from_doc(doc), lattice_bytes(doc)
        from_text.add(gold, predicted, None if data is None else PackedLattice(data))
    given = as_given.to_dict()
    scores = {name: given[ours] for name, ours in SPACY_NAMES.items()} | from_text.to_dict()
    if not any(resources.tags.tags):  # spaCy's loop picks a segmenter's best epoch by this key too
        scores["joint_f"] = scores["seg_f"]
    return scores
