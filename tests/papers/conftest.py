"""Plain-Python references: the hashes of features, and every analysis of a short text."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest

from spacy_lattice.analysis.preprocessor import Preprocessor
from spacy_lattice.engine.engine import Engine
from spacy_lattice.engine.resources import SharedResources
from spacy_lattice.features.templates import parse_character_templates
from spacy_lattice.features.weights import RESERVED_SLOTS
from spacy_lattice.lattice.tags import TagSet
from spacy_lattice.native import names

BITS = 2**64 - 1
PATH_TEMPLATES = [
    "word tag",
    "previous.word tag",
    "previous2.tag previous.tag tag",
    "previous3.tag tag",
    "previous2.word previous.tag",
]

hash_name = cache(names.hash_name)


def scramble(value):
    value &= BITS
    return (value ^ value >> 29) * 0xBF58476D1CE4E5B9 & BITS


@cache
def extend(prefix, *items):
    for item in items:
        prefix = scramble(prefix + (item + 1) * 0x9E3779B97F4A7C15)
    return prefix


class World:
    """A text with random weights for every feature. An analysis has (start, end, label) edges."""

    def __init__(self, seed, size, n_tags, path_templates=PATH_TEMPLATES):
        self.random = Random(seed)
        self.text = "".join(self.random.choices("天地人山水", k=size))
        self.resources = SharedResources(tags=TagSet([(f"T{n}", "") for n in range(n_tags)]))
        self.n_tags, self.path_templates = n_tags, path_templates
        self.rows, self.path_values, self.counts = {}, {}, {}

    def run(self, stages, constraints=None):
        scanner = Preprocessor().without_user_words(self.resources).scanner
        return Engine(scanner, stages).analyse(self.text, constraints)

    def analyses(self, max_length=99, start=0):
        if start == len(self.text):
            return [()]
        ends = range(start + 1, min(start + max_length, len(self.text)) + 1)
        return [
            ((start, end, label), *rest)
            for end in ends
            for label, rest in product(range(self.n_tags), self.analyses(max_length, end))
        ]

    def character_weights(self, width):
        """For the template `char[i-1] char[i] char[i+1]`. `rows[i]` has position i's scores."""
        template = "char[i-1] char[i] char[i+1]"
        seed = parse_character_templates([template])[0].seed
        codes, by_key = [0, *map(ord, self.text), 0], {}
        for i in range(len(self.text)):
            factors = (extend(0x2545F4914F6CDD1D, place) | 1 for place in range(3))
            key = seed + sum(map(int.__mul__, codes[i : i + 3], factors)) & BITS
            row = [self.random.randint(-127, 127) for _ in range(width)]
            self.rows[i] = by_key.setdefault(key, row)
        return {
            "templates": [template],
            "keys": np.array(list(by_key), np.uint64),
            "sizes": np.ones(len(by_key), np.uint8),
            "counts": np.full(len(by_key), width, np.uint8),
            "places": np.tile(np.arange(width, dtype=np.uint8), len(by_key)),
            "values": np.array(list(by_key.values()), np.int8).ravel(),
            "scale": 1.0,
            "width": width,
            "dense": np.zeros((RESERVED_SLOTS, width), np.float32),
            "path_templates": [],
        }

    def local_score(self, analysis):
        """Under `character_weights(4 * n_tags)`: begin, middle, end and single, each with a tag."""
        total = 0
        for start, end, label in analysis:
            places = [3] if end - start == 1 else [0, *[1] * (end - start - 2), 2]
            total += sum(self.rows[i][p * self.n_tags + label] for i, p in enumerate(places, start))
        return total

    def path_weights(self, baseline=0.0):
        for analysis in self.analyses():
            self.path_score(analysis)
        values = [0, baseline, *[0] * (RESERVED_SLOTS - 2), *self.path_values.values()]
        return {
            "path_templates": self.path_templates,
            "path_keys": np.array(list(self.path_values), np.uint64),
            "path_values": np.array(values, np.float32),
            "counted": np.array([key for key, n in self.counts.items() if n], np.uint64),
            "times": np.array([n for n in self.counts.values() if n], np.uint8),
        }

    def path_score(self, analysis):
        total = 0
        for at, template in product(range(len(analysis)), self.path_templates):
            atoms = (self._atom(analysis, at, name) for name in template.split())
            key = extend(hash_name(template, 8), *atoms)
            if key not in self.path_values:  # multiples of 1/64 add up exactly, and rarely tie
                self.path_values[key] = self.random.randint(-6000, 6000) / 64
            total += self.path_values[key]
        return total

    def _atom(self, analysis, at, name):
        place, _, atom = name.rpartition(".")
        at -= ["", "previous", "previous2", "previous3"].index(place)
        if at < 0:
            return 0
        start, end, label = analysis[at]
        word, tag = extend(0, *map(ord, self.text[start:end])), hash_name(f"T{label}\t")
        if atom in ("word", "tag"):
            return word if atom == "word" else tag
        # Up to 3, a count is its own bucket.
        key = word ^ tag if atom == "tag_count" else word
        count = self.counts.setdefault(key, self.random.randint(0, 3))
        return int(count > 0) if atom == "seen" else count

    @staticmethod
    def edges(lattice):
        return lattice.edges[["start", "end", "label"]].tolist()

    def best(self, lattice):
        edges = self.edges(lattice)
        return tuple(edges[i] for i in lattice.best())


@pytest.fixture(scope="session")
def make_world():
    return World
