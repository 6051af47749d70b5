"""Fine-tunes a transformer on the first teachers' labels, and makes it the reranker of `zh-web`.

Where the teachers differ on a word's class, each of their tags counts as right, and the transformer
goes by what it has learnt elsewhere. If this is interrupted, the same command carries on.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, NamedTuple

import numpy as np
import spacy
import torch
import typer
from habits import Mender
from lexicons import Lexicons
from tqdm import tqdm

from spacy_lattice import Analyzer
from spacy_lattice.analysis.directory import find_pipeline
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.atomic import atomic_directory, atomic_file
from spacy_lattice.neural.network import MAX_WINDOW, Network
from spacy_lattice.neural.precision import has_fast_bfloat16
from spacy_lattice.neural.rescorer import BEGIN, END, MIDDLE, SINGLE
from spacy_lattice.sentence import Sentence
from spacy_lattice.training.architecture import get_weights, set_weights

RATE, HEAD_RATE = 1.5e-4, 1e-3
WARM_UP = 47  # batches
COOL_DOWN = 0.5  # of the batches
BATCH_CHARACTERS = 400
SAVE_EVERY = 50  # batches
MIX = [0.3, 0.7]  # of the lattice's score, and of the transformer's
OPEN = {"NN", "NR", "VV", "VA", "JJ", "AD"}
CLASSES = {"NOUN": {"NN"}, "PROPN": {"NR"}, "VERB": {"VV", "VA"}, "ADJ": {"VA", "JJ", "VV"}}
WIDE = {
    "nlp.tokenizer.model.search.threshold": 0.0005,
    "components.lattice_tagger.model.search.threshold": 0.00002,
    "components.lattice_tagger.model.search.max_tags": 8,
}


class Sample(NamedTuple):
    text: str
    words: list[tuple[int, int, set[str]]]  # with the tags that count as right


def samples(sentences: list[Sentence], lexicons: Lexicons) -> Iterator[Sample]:
    texts = [sentence.text for sentence in sentences]
    others = Analyzer("zh").pipe(texts), Analyzer("zh-web").pipe(texts)
    for sentence, zh, web in zip(map(Mender(lexicons), sentences), *others, strict=True):
        classes = dict(zip(zh.offsets, zh.pos, strict=True))
        tags, words = dict(zip(web.offsets, web.tags, strict=True)), []
        for (start, end, tag, _), form in zip(sentence.words, sentence.forms, strict=True):
            right, theirs = {tag}, CLASSES.get(classes.get((start, end), ""), {tag})
            if tag in OPEN:
                right |= {tags.get((start, end), tag)} & OPEN
            if tag in OPEN - {"AD", "JJ"} and tag not in theirs:
                right |= theirs
            words.append((start, end, right - {"NR"} if lexicons.is_common(form) else right))
        yield Sample(sentence.text, [(*word[:2], word[2] or OPEN) for word in words])


def batches(samples: list[Sample]) -> list[list[Sample]]:
    """Of sentences of about one length, so that little is padding."""
    found: list[list[Sample]] = [[]]
    for sample in sorted(samples, key=lambda sample: len(sample.text)):
        if len(found[-1]) * len(sample.text) >= BATCH_CHARACTERS:
            found.append([])
        found[-1].append(sample)
    return [found[i] for i in np.random.default_rng(0).permutation(len(found))]


def loss_of(network: Network, batch: list[Sample], tags: tuple[str, ...]) -> torch.Tensor:
    tokens, is_token, *others = network.prepare([sample.text for sample in batch])
    width = is_token.sum(axis=1).max()
    with torch.autocast("cpu", torch.bfloat16, enabled=has_fast_bfloat16()):
        scores = network(*map(torch.from_numpy, (tokens[:, :width], is_token[:, :width], *others)))
    words = [(row, *word) for row, sample in enumerate(batch) for word in sample.words]
    places = torch.full(scores.shape[:2], -100)  # which cross_entropy skips
    for row, start, end, _ in words:
        places[row, start:end] = MIDDLE
        places[row, start], places[row, end - 1] = (BEGIN, END) if end - start > 1 else [SINGLE] * 2
    rows, starts, ends = torch.tensor([word[:3] for word in words]).T
    firsts, lasts = scores[..., 4:].chunk(2, dim=-1)
    logs = (firsts[rows, starts] + lasts[rows, ends - 1]).log_softmax(dim=-1)
    is_wrong = torch.tensor([[tag not in word[3] for tag in tags] for word in words])
    of_tags = -logs.masked_fill(is_wrong, -1e9).logsumexp(dim=-1)[~is_wrong.all(dim=-1)].sum()
    of_places = torch.nn.functional.cross_entropy(scores[..., :4].mT, places, reduction="sum")
    return (of_tags + of_places) / BATCH_CHARACTERS


def train(network: Network, data: list[list[Sample]], tags: tuple[str, ...], saved: Path) -> None:
    """One epoch, which needs no dropout."""
    learning = {name: one for name, one in network.named_parameters() if one.requires_grad}
    groups = [
        {"params": [one for name, one in learning.items() if name.startswith("encoder.") == inner]}
        for inner in (True, False)
    ]
    optimizer, done = torch.optim.AdamW(groups, fused=True, betas=(0.9, 0.98)), 0
    texts = [sample.text for batch in data for sample in batch]
    if saved.exists():
        state = torch.load(saved, weights_only=True)
        seen = state["texts"]
        if state["network"].keys() != learning.keys() or seen != texts[: len(seen)]:
            raise SystemExit(f"{saved} is of another run: delete it to start again")
        network.load_state_dict(state["network"], strict=False)
        optimizer.load_state_dict(state["optimizer"])
        done = state["done"]
    network.eval()
    for step in (bar := tqdm(range(done, len(data)), "Fine-tuning", len(data), initial=done)):
        share = min((step + 0.5) / WARM_UP, 1, (1 - (step + 0.5) / len(data)) / COOL_DOWN)
        for group, rate in zip(optimizer.param_groups, (RATE, HEAD_RATE), strict=True):
            group["lr"] = rate * share
        (loss := loss_of(network, data[step], tags)).backward()
        torch.nn.utils.clip_grad_norm_(learning.values(), 1)
        optimizer.step()
        optimizer.zero_grad()
        bar.set_postfix(loss=loss.item(), refresh=False)
        if (done := step + 1) % SAVE_EVERY == 0 or done == len(data):
            state = {"network": learning, "optimizer": optimizer.state_dict()}
            seen = texts[: sum(map(len, data[:done]))]
            with atomic_file(saved) as file:
                torch.save(state | {"texts": seen, "done": done}, file)


def main(
    labelled: Path,
    jieba: Path,
    cedict: Path,
    thuocl: Path,
    output: Path,
    encoder: str = "google-bert/bert-base-chinese",
    layers: int = 6,
    frozen: Annotated[int, typer.Option(help="Layers that stay as they are, to save time.")] = 3,
    steps: Annotated[int, typer.Option(help="The most batches to learn from.")] = 600,
) -> None:
    nlp = spacy.load(find_pipeline("zh-web"), config=WIDE)
    lexicons = Lexicons(jieba, cedict, thuocl)
    tags = nlp.tokenizer.preprocessor.resources.tags.tags
    sentences = [one for one in read_corpus(labelled) if len(one.text) <= MAX_WINDOW]
    torch.manual_seed(0)
    network = Network.from_pretrained(encoder, layers, len(tags))
    for part in (network.encoder.embeddings, *network.encoder.encoder.layer[:frozen]):
        part.requires_grad_(False)
    data = batches(list(samples(sentences, lexicons)))[:steps]
    train(network, data, tags, progress := Path(f"{output}.progress"))

    linear = nlp.get_pipe_config("lattice_reranker")["model"]
    weights = {"linear": get_weights(nlp.get_pipe("lattice_reranker").model), "mix": MIX}
    model = {
        "@architectures": "spacy_lattice.TransformerReranker.v1",
        "encoder": encoder,
        "layers": layers,
        "precision": "bfloat16" if has_fast_bfloat16() else "int8",
        "features": linear["features"],
    }
    reranker = nlp.replace_pipe("lattice_reranker", "lattice_reranker", config={"model": model})
    set_weights(reranker.model, network.to_weights() | weights | {"n_labels": len(tags)})
    nlp.tokenizer.add_words(sorted(lexicons.idioms | lexicons.doubled))  # often cut otherwise
    with atomic_directory(output) as directory:
        nlp.to_disk(directory)
    progress.unlink()


if __name__ == "__main__":
    typer.run(main)
