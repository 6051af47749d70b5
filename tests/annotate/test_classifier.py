"""The kernel hashes features that it never spells, so it must agree with their strings."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice.annotate.classifier.kernel import Classifier
from spacy_lattice.annotate.classifier.templates import KINDS, PLACES, Templates
from spacy_lattice.annotate.classifier.trainer import train_classifier
from spacy_lattice.lattice.words import TaggedWords

ATOMS = st.sampled_from(
    [*KINDS, *(f"{kind}[{place}]" for kind in KINDS[:6] for place in PLACES)],
)
WORDS = st.tuples(
    st.text("a字😀· ", min_size=1, max_size=6), st.sampled_from(["N", "V-1", "V-2", ""])
)


@given(
    st.lists(st.lists(ATOMS, min_size=1, max_size=3), min_size=1, max_size=5),
    st.lists(WORDS, min_size=1, max_size=6),
    st.integers(1, 20),
)
def test_the_kernel_sums_the_weights_of_the_strings(atoms, words, n_labels):
    lines = [" ".join([str(i), *own]) for i, own in enumerate(atoms)]
    templates, path = (
        Templates(lines, lambda tag: tag[:1]),
        TaggedWords.of(*zip(*words, strict=True)),
    )
    spans = [(first, end) for end in range(len(path) + 1) for first in range(end)]
    rows = list(templates.features(path, spans))
    names = sorted({name for row in rows for name in row})[::2]
    weights = np.random.default_rng(0).integers(-127, 128, (len(names), n_labels), np.int8)
    table = dict(zip(names, weights.astype(int), strict=True))
    sums = [sum((table.get(name, 0) for name in row), np.zeros(n_labels)) for row in rows]
    data = {"labels": range(n_labels), "features": names, "weights": weights}
    assert Classifier(data, templates).predict(path, spans) == [str(s.argmax()) for s in sums]


def test_it_learns_from_the_word_before():
    templates = Templates(["a word[-1]"])
    path = TaggedWords.of([*"ax" * 20, *"bx" * 20], [""] * 80)
    spans, answers = [(i, i + 1) for i in range(1, 80, 2)], ["A"] * 20 + ["B"] * 20
    data = train_classifier(list(templates.features(path, spans)), answers)
    assert Classifier(data, templates).predict(path, spans) == answers
