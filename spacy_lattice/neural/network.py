"""The encoder, with heads that score each character's BMES label and each word's tag."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import safetensors.torch
import tokenizers
import torch
import transformers
from thinc.api import PyTorchWrapper
from torch import nn

from ..errors import InputError
from ..features.weights import Weights
from .precision import quantise

WEIGHTS_FILE = "model.safetensors"
MAX_WINDOW = 250  # characters; it leaves room for an encoder that gives one of them two tokens
BATCH_TOKENS = 1024
N_PLACES = 8  # a character's distance from either end of its token is counted up to this
N_CHARACTERS = 8192  # the rows that code points are hashed to
PER_LAYER_SETTINGS = ("layer_types", "mlp_layer_types", "attention_window")
DAMAGED = "its transformer is damaged: "


class Inputs(NamedTuple):
    """Padded arrays, with a row for each text."""

    tokens: np.ndarray
    is_token: np.ndarray
    # For each character: its token, its place in that token (0 if it has none), and its hash.
    owners: np.ndarray
    places: np.ndarray
    characters: np.ndarray


def _load_config(encoder: str, layers: int) -> Any:
    try:
        config = transformers.AutoConfig.from_pretrained(encoder)
    except (OSError, ValueError) as error:
        cause = f"not a Hugging Face model that can be loaded: {str(error).splitlines()[0]}"
        raise InputError.at(encoder, None, cause) from None
    if layers > config.num_hidden_layers:
        raise InputError.at(
            encoder, None, f"it has {config.num_hidden_layers} layers, not {layers}"
        )
    if layers:
        config.num_hidden_layers = layers
        for name in PER_LAYER_SETTINGS:
            if isinstance(vars(config).get(name), list | tuple):
                setattr(config, name, getattr(config, name)[:layers])
    return config


def _load_tokenizer(encoder: str) -> tokenizers.Tokenizer:
    try:
        tokenizer = transformers.AutoTokenizer.from_pretrained(encoder)
    except ImportError as error:  # such as MeCab, for BertJapaneseTokenizer
        problem = f"needs another package ({str(error).strip().splitlines()[0]})"
    else:
        if hasattr(tokenizer, "backend_tokenizer"):
            return tokenizer.backend_tokenizer
        problem = f"is a {type(tokenizer).__name__}"
    raise ValueError(
        f"its tokenizer {problem}, and only one that runs in the library `tokenizers` can be "
        "stored: choose an encoder with a tokenizer.json, such as FacebookAI/xlm-roberta-base"
    )


def check_encoder(name: str, layers: int) -> None:
    """Load it, store it, open it again and run it, as training will only much later."""
    weights = Network.from_pretrained(name, layers, 1).to_weights()
    try:
        CharacterModel(Network.from_weights(weights, 1), "float32")(["a"])
    except Exception as error:  # an architecture may raise anything
        cause = str(error).removeprefix(DAMAGED)
        raise InputError.at(name, None, f"cannot serve as an encoder: {cause}") from None


class Network(nn.Module):
    """A character's scores come from its token's vector. A token of several characters gives each
    the same one, so the character and its place in the token are added."""

    def __init__(self, encoder: Any, tokenizer: tokenizers.Tokenizer, n_labels: int) -> None:
        super().__init__()
        width, self.tokenizer = encoder.config.hidden_size, tokenizer
        if getattr(encoder, "pooler", None) is not None:
            encoder.pooler = None
        self.encoder = encoder
        self.places = nn.Embedding(1 + N_PLACES**2, width)
        self.characters = nn.Embedding(N_CHARACTERS, width // 8)
        self.hidden = nn.Linear(width + 3 * (width // 8), width)
        # BMES, and then a word's tags as its first character sees them, and as its last does.
        self.output = nn.Linear(width, 4 + 2 * n_labels)
        self.dropout = nn.Dropout(0.1)
        for table in (self.places, self.characters):
            nn.init.normal_(table.weight, std=0.1)
        self.max_tokens = min(getattr(encoder.config, "max_position_embeddings", 512) - 2, 510)
        self.window = max(min(MAX_WINDOW, self.max_tokens // 2), 1)
        tokenizer.no_padding()
        tokenizer.enable_truncation(self.max_tokens)

    @classmethod
    def from_pretrained(cls, name: str, layers: int, n_labels: int) -> "Network":
        config, verbosity = _load_config(name, layers), transformers.logging.get_verbosity()
        transformers.logging.set_verbosity_error()  # or it lists every layer that is left out
        try:
            tokenizer = _load_tokenizer(name)
            encoder = transformers.AutoModel.from_pretrained(name, config=config)
        except (OSError, ValueError, AttributeError) as error:
            raise InputError.at(name, None, f"cannot be loaded as an encoder: {error}") from None
        finally:
            transformers.logging.set_verbosity(verbosity)
        return cls(encoder.float(), tokenizer, n_labels)

    @classmethod
    def from_weights(cls, weights: Weights, n_labels: int) -> "Network":
        """Needs no network. Raises ValueError unless the stored parts fit together."""
        try:
            config = transformers.AutoConfig.for_model(**json.loads(weights["encoder_config"]))
            tokenizer = tokenizers.Tokenizer.from_str(weights["encoder_tokenizer"])
            state = safetensors.torch.load(weights["files"][WEIGHTS_FILE])
            if not config.num_hidden_layers < len(state):
                raise ValueError("it has too many layers")
            with torch.device("meta"):  # so that a damaged config cannot ask for all the memory
                outline = cls(transformers.AutoModel.from_config(config), tokenizer, n_labels)
            if _shapes(outline.state_dict()) != _shapes(state):
                raise ValueError("its arrays are not those of its config")
            if tokenizer.get_vocab_size() > config.vocab_size:
                raise ValueError("its tokenizer has more tokens than it has vectors")
            network = cls(transformers.AutoModel.from_config(config).float(), tokenizer, n_labels)
            network.load_state_dict(state)
        except Exception as error:  # these libraries raise plain Exceptions
            raise ValueError(f"{DAMAGED}{error}") from None
        return network

    def add_labels(self, n_labels: int) -> None:
        """Make room for the tags that a corpus for fine-tuning has brought."""
        old, new = self.output, nn.Linear(self.output.in_features, 4 + 2 * n_labels)
        known = (old.out_features - 4) // 2
        rows = [*range(4 + known), *range(4 + n_labels, 4 + n_labels + known)]
        with torch.no_grad():
            new.weight[rows], new.bias[rows] = old.weight, old.bias
        self.output = new

    def to_weights(self) -> Weights:
        state = {name: one.to("cpu", torch.float16) for name, one in self.state_dict().items()}
        config = {
            key: value for key, value in self.encoder.config.to_dict().items() if key[0] != "_"
        }
        return {
            "encoder_config": json.dumps(config, default=str),
            "encoder_tokenizer": self.tokenizer.to_str(),
            "files": {WEIGHTS_FILE: safetensors.torch.save(state)},
        }

    def prepare(self, texts: Sequence[str]) -> Inputs:
        encodings = [self.tokenizer.encode(text) for text in texts]
        # Every new shape costs torch a kernel to compile and keep, so there are few of them.
        shape = len(texts), max(map(len, encodings)) // 8 * 8 + 8
        n_characters = max(map(len, texts)) // 8 * 8 + 8
        tokens = np.full(shape, self.encoder.config.pad_token_id or 0, np.int64)
        is_token = np.zeros(shape, np.int64)
        owners, places, characters = np.zeros((3, len(texts), n_characters), np.int64)
        for row, (text, encoding) in enumerate(zip(texts, encodings, strict=True)):
            tokens[row, : len(encoding)], is_token[row, : max(len(encoding), 1)] = encoding.ids, 1
            characters[row, : len(text)] = [1 + ord(one) % (N_CHARACTERS - 1) for one in text]
            for token, (start, end) in enumerate(encoding.offsets):
                for at in range(start, end):
                    before, after = min(at - start, N_PLACES - 1), min(end - at, N_PLACES) - 1
                    owners[row, at], places[row, at] = token, 1 + before * N_PLACES + after
        # A character that the tokenizer drops is read with the token before it.
        return Inputs(tokens, is_token, np.maximum.accumulate(owners, axis=1), places, characters)

    def forward(self, *arrays: torch.Tensor) -> torch.Tensor:
        tokens, is_token, owners, places, characters = arrays
        vectors = self.encoder(input_ids=tokens, attention_mask=is_token).last_hidden_state
        rows = torch.arange(len(tokens), device=tokens.device)[:, None]
        own = self.dropout(vectors[rows, owners]) + self.places(places)
        around = self.characters(nn.functional.pad(characters, (1, 1)))
        joined = torch.cat([own, around[:, :-2], around[:, 1:-1], around[:, 2:]], dim=-1)
        return self.output(own + nn.functional.gelu(self.hidden(joined))).float()


class CharacterModel:
    """A trained network behind a thinc Model, on the device that spaCy has chosen."""

    def __init__(self, network: Network, precision: str) -> None:
        from thinc.util import get_torch_default_device

        if get_torch_default_device().type == "cpu":
            if precision == "int8":
                quantise(network.encoder)
            elif precision == "bfloat16":
                network.to(torch.bfloat16)
        self.network, self.model = network, PyTorchWrapper(network.eval())

    def __call__(self, texts: Sequence[str]) -> list[np.ndarray]:
        """For each text, a row of scores for each character. No text is longer than the window."""
        order = sorted(range(len(texts)), key=lambda i: len(texts[i]), reverse=True)
        results: dict[int, np.ndarray] = {}
        while len(results) < len(texts):
            size = max(BATCH_TOKENS // (len(texts[order[len(results)]]) + 2), 1)
            batch = order[len(results) : len(results) + size]
            arrays = self.network.prepare([texts[i] for i in batch])
            with torch.no_grad():
                ops: Any = self.model.ops
                scores = ops.to_numpy(self.model.predict(tuple(map(ops.asarray, arrays))))
            results |= {i: rows[: len(texts[i])] for i, rows in zip(batch, scores, strict=True)}
        return [results[i] for i in range(len(texts))]


def _shapes(state: dict[str, torch.Tensor]) -> dict[str, torch.Size]:
    return {name: tensor.shape for name, tensor in state.items()}
