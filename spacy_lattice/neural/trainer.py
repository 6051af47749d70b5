"""Fine-tunes the network on the gold words, beside the default reranker, and mixes the two."""

import copy
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import torch
from thinc.util import get_torch_default_device
from tqdm import tqdm

from ..engine.constraints import CUT, JOIN, Constraints
from ..features.weights import Weights
from ..lattice.grading import grade, oracle_path
from ..lattice.tags import TagSet
from ..sentence import Sentence
from ..training.run import TrainingRun
from ..training.stage_config import Trainer
from .network import CharacterModel, Network
from .precision import has_fast_bfloat16
from .rescorer import Mix, TransformerRescorer

if TYPE_CHECKING:
    from .settings import TransformerReranker

HEAD_RATE = 10  # times the encoder's, since the heads start from nothing
WARM_UP = 0.06  # of the steps
CROPPED = 0.25  # of the sentences are cut short, as the windows around unsure words are
MIXES = [Mix(*pair) for pair in product(np.arange(1, 9) / 10, np.arange(1, 12) / 10)]
MAX_DEV_CHARACTERS = 50_000


class Sample(NamedTuple):
    text: str
    labels: np.ndarray  # for each character, the BMES labels that the annotation allows
    words: list[tuple[int, int, int]]  # (start, end, tag filter) of those that have a tag

    def crop(self, start: int, end: int) -> "Sample":
        words = [(a - start, b - start, tag) for a, b, tag in self.words if start <= a and b <= end]
        return Sample(self.text[start:end], self.labels[start:end], words)


@dataclass
class State:
    linear: Any
    network: Network
    optimizer: torch.optim.Optimizer
    random: np.random.Generator
    seen: int = 0  # sentences


class TransformerTrainer(Trainer):
    def __init__(
        self, config: "TransformerReranker", run: TrainingRun, base: Weights | None
    ) -> None:
        self.config, self.run, self.base, self.epochs = config, run, base, config.epochs
        self.linear = config.linear.trainer(run, base and base["linear"])
        self.device = get_torch_default_device()
        self.allowed = _allowed_labels(run.resources.tags)

    def start(self, seed: int) -> State:
        torch.manual_seed(seed)
        config, n_labels = self.config, len(self.run.resources.tags)
        if self.base is None:
            network = Network.from_pretrained(config.encoder, config.layers, n_labels)
        else:
            network = Network.from_weights(self.base, self.base["n_labels"])
            network.add_labels(n_labels)
        network.to(self.device)
        # A corpus shows few of the encoder's tokens, and the others should stay comparable.
        network.encoder.get_input_embeddings().requires_grad_(False)
        groups: list[dict[str, Any]] = [
            {"params": [], "scale": 1},
            {"params": [], "scale": HEAD_RATE},
        ]
        for name, parameter in network.named_parameters():
            groups[not name.startswith("encoder.")]["params"] += [
                parameter
            ] * parameter.requires_grad
        optimizer = torch.optim.AdamW(groups, config.rate, fused=True)
        return State(self.linear.start(seed), network, optimizer, np.random.default_rng(seed))

    def epoch(self, state: State, sentences: np.ndarray) -> float:
        self.linear.epoch(state.linear, sentences)
        batches, total = self._batches(state, sentences), 0.0
        state.network.train()
        for number, batch in enumerate(tqdm(batches, desc="Training the transformer", leave=False)):
            seen = state.seen + len(sentences) * (number + 0.5) / len(batches)
            done = seen / (self.epochs * len(self.run.sentences))
            rate = self.config.rate * max(min(done / WARM_UP, (1 - done) / (1 - WARM_UP)), 0.01)
            for group in state.optimizer.param_groups:
                group["lr"] = rate * group["scale"]
            loss = self._loss(state.network, batch)
            (loss / len(batch)).backward()
            torch.nn.utils.clip_grad_norm_(state.network.parameters(), 50)
            state.optimizer.step()
            state.optimizer.zero_grad()
            total += loss.item()
        state.seen += len(sentences)
        return total

    def weights(self, state: State) -> Weights:
        linear = self.linear.weights(state.linear)
        return state.network.to_weights() | {
            "linear": linear,
            "n_labels": len(self.run.resources.tags),
            "mix": list(self._choose_mix(state.network, linear)),
        }

    def _batches(self, state: State, sentences: np.ndarray) -> list[list[Sample]]:
        """Sentences of about one length go together, so that little is padding."""
        samples, window, random = [], state.network.window, state.random
        for i in sentences.tolist():
            sample = _make_sample(self.run.sentences[i], self.run.gold[i])
            for start in range(0, len(sample.text), window):
                end = min(start + window, len(sample.text))
                if end - start > 24 and random.random() < CROPPED:
                    cut = int(random.integers(start + 8, end - 8))
                    samples.append(sample.crop(start, cut))
                    start = cut
                samples.append(sample.crop(start, end))
        samples.sort(key=lambda sample: len(sample.text) * random.uniform(0.9, 1.1))
        size = self.config.batch_size
        return [samples[at : at + size] for at in random.permutation(range(0, len(samples), size))]

    def _loss(self, network: Network, batch: list[Sample]) -> torch.Tensor:
        inputs = network.prepare([sample.text for sample in batch])
        in_bfloat16 = self.device.type == "cpu" and has_fast_bfloat16()
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            scores = network(*(torch.from_numpy(array).to(self.device) for array in inputs))
        labels = np.ones((*inputs.owners.shape, 4), bool)
        for row, sample in enumerate(batch):
            labels[row, : len(sample.text)] = sample.labels
        loss = self._cross_entropy(scores[..., :4], labels)
        if words := [(row, *word) for row, sample in enumerate(batch) for word in sample.words]:
            rows, starts, ends, filters = np.array(words).T
            firsts, lasts = scores[..., 4:].chunk(2, dim=-1)
            allowed = np.array([self.allowed[one] for one in filters.tolist()])
            loss = loss + self._cross_entropy(firsts[rows, starts] + lasts[rows, ends - 1], allowed)
        return loss

    def _cross_entropy(self, scores: torch.Tensor, allowed: np.ndarray) -> torch.Tensor:
        """Any of the allowed labels is right, so what is not annotated teaches nothing."""
        right = scores.masked_fill(~torch.from_numpy(allowed).to(self.device), -1e9)
        return (scores.logsumexp(dim=-1) - right.logsumexp(dim=-1)).sum()

    def _choose_mix(self, network: Network, linear: Weights) -> Mix:
        """The mix under which the dev corpus's oracle paths are likeliest, which calibrates it."""
        dev = self.run.dev_lattices(MAX_DEV_CHARACTERS)
        if not dev:
            return Mix()
        first_pass = self.config.linear.compile(linear, self.run.resources)
        model = CharacterModel(copy.deepcopy(network), self.config.precision)
        lattices = list(map(self.run.engine(first_pass).resume, (lattice for _, lattice in dev)))
        scores = TransformerRescorer(first_pass, model, Mix(), 1, 0).score(lattices)
        likelihoods = np.zeros(len(MIXES))
        for (sentence, _), lattice, neural in zip(dev, lattices, scores, strict=True):
            grades = grade(lattice, sentence.words, with_pos=True)
            path = oracle_path(lattice, grades, len(sentence.words))
            for i, mix in enumerate(MIXES if neural else ()):
                mixed = neural.apply(lattice, mix)  # type: ignore[union-attr]
                likelihoods[i] += mixed.scores([path])[0] - mixed.marginals()[1]
        return Mix(*map(float, MIXES[likelihoods.argmax()]))


def _make_sample(sentence: Sentence, gold: Constraints) -> Sample:
    cuts = np.frombuffer(gold.cuts, np.uint8)
    may_cut, may_join = cuts != JOIN, cuts != CUT
    begins, goes_on = (may_cut[:-1], may_join[:-1]), (may_join[1:], may_cut[1:])
    order = ((0, 0), (1, 0), (1, 1), (0, 1))  # begin, middle, end and single
    labels = np.stack([begins[before] & goes_on[after] for before, after in order], axis=1)
    return Sample(sentence.text, labels, [span for span in gold.forced_spans if span[2]])


def _allowed_labels(tags: TagSet) -> dict[int, np.ndarray]:
    """For each tag filter, which labels pass it."""
    allowed: dict[int, np.ndarray] = {}
    for number, (tag, pos) in enumerate(tags.labels):
        for tag_filter in {tags.find(tag, pos), tags.find(tag), tags.find("", pos)} - {None, 0}:
            allowed.setdefault(tag_filter or 0, np.zeros(len(tags), bool))[number] = True
    return allowed
