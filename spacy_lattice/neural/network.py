"""The encoder, with heads that score each character's BMES label and each word's tag."""

import copy
import json
import warnings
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

WEIGHTS_FILE = "model.safetensors"
MAX_WINDOW = 250  # characters; it leaves room for an encoder that gives one of them two tokens
BATCH_TOKENS = 1024
N_PLACES = 8  # a character's distance from either end of its token is counted up to this
N_CHARACTERS = 8192  # the rows that code points are hashed to


class Inputs(NamedTuple):
    """Padded arrays, with a row for each text."""

    tokens: np.ndarray
    is_token: np.ndarray
    # For each character: its token, its place in that token (0 if it has none), and its hash.
    owners: np.ndarray
    places: np.ndarray
    characters: np.ndarray


def load_pretrained_config(encoder: str, layers: int) -> Any:
    try:
        config = transformers.AutoConfig.from_pretrained(encoder)
    except (OSError, ValueError) as error:
        cause = f"not a Hugging Face model that can be loaded: {str(error).splitlines()[0]}"
        raise InputError.at(encoder, None, cause) from None
    if layers > config.num_hidden_layers:
        raise InputError.at(
            encoder, None, f"it has {config.num_hidden_layers} layers, not {layers}"
        )
    config.num_hidden_layers = layers or config.num_hidden_layers
    return config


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
        config, verbosity = (
            load_pretrained_config(name, layers),
            transformers.logging.get_verbosity(),
        )
        transformers.logging.set_verbosity_error()  # or it lists every layer that is left out
        try:
            encoder = transformers.AutoModel.from_pretrained(name, config=config)
            tokenizer = transformers.AutoTokenizer.from_pretrained(name).backend_tokenizer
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
            raise ValueError(f"its transformer is damaged: {error}") from None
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

        if get_torch_default_device().type == "cpu" and precision != "float32":
            network = _quantised(network) if precision == "int8" else network.to(torch.bfloat16)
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


class _Int8Linear(nn.Module):
    """torch scales a whole batch's inputs together, so that one text's scores would depend on the
    others. Here each token's vector is scaled by itself."""

    def __init__(self, linear: nn.Linear) -> None:
        super().__init__()
        self.bias, bare = linear.bias, copy.copy(linear)
        bare._parameters = {"weight": linear.weight, "bias": None}
        bare.qconfig = torch.ao.quantization.per_channel_dynamic_qconfig
        self.product = torch.ao.nn.quantized.dynamic.Linear.from_float(bare)

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = inputs.reshape(-1, inputs.shape[-1])
        scales = rows.abs().amax(dim=1, keepdim=True).clamp_min_(1e-6)
        scaled = rows.new_zeros(len(rows) + 1, rows.shape[1])
        torch.div(rows, scales, out=scaled[:-1])
        scaled[-1, 0], scaled[-1, 1] = -1, 1  # so that the range is always the same
        outputs = self.product(scaled)[:-1].mul_(scales)
        return (outputs if self.bias is None else outputs.add_(self.bias)).view(
            *inputs.shape[:-1], -1
        )


def _quantised(network: Network) -> Network:
    backend, engine = torch.backends.quantized, torch.backends.quantized.engine
    if torch.cpu._is_amx_tile_supported():  # only oneDNN uses those instructions
        backend.engine = "onednn"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # torch asks for a separate package in its place
            for module in list(network.encoder.modules()):
                for name, child in module.named_children():
                    if type(child) is nn.Linear:
                        setattr(module, name, _Int8Linear(child))
    finally:
        backend.engine = engine
    return network


def _shapes(state: dict[str, torch.Tensor]) -> dict[str, torch.Size]:
    return {name: tensor.shape for name, tensor in state.items()}
