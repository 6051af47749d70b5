"""A pretrained transformer adds its scores to those of the default reranker."""

from dataclasses import dataclass, field
from importlib.util import find_spec

from ..engine.rescorer import Rescorer
from ..engine.resources import SharedResources
from ..errors import InputError
from ..features.sets import PathFeatures
from ..features.weights import Weights
from ..stages.rerank.settings import FirstOrderReranker, Viterbi
from ..training.architecture import architecture
from ..training.learners import Learner
from ..training.run import TrainingRun
from ..training.stage_config import Reranker, Trainer

PRECISIONS = ("int8", "bfloat16", "float32")


@dataclass
class TransformerReranker(Reranker):
    """Scores each edge with a fine-tuned transformer as well as with the default reranker.

    `encoder` is a Hugging Face name or a folder, of which the first `layers` layers are used (0
    for all). It is trained for `epochs` in batches of `batch_size` sentences, at a rate that
    peaks at `rate`. `features` and `learner` are those of the default reranker.

    In use, the encoder reads the words whose confidence is at most `unsure_below`, with `context`
    characters on each side. On a CPU it computes in `precision`.
    """

    encoder: str = "google-bert/bert-base-multilingual-cased"
    layers: int = 0
    epochs: int = 4
    batch_size: int = 16
    rate: float = 1e-4
    unsure_below: float = 1.0
    context: int = 8
    precision: str = "int8"
    features: PathFeatures = field(default_factory=PathFeatures)
    learner: Learner = field(default_factory=lambda: FirstOrderReranker().learner)

    kind = "transformer reranker"

    def __post_init__(self) -> None:
        super().__post_init__()
        if (
            min(self.layers, self.context, self.epochs - 1, self.batch_size - 1) < 0
            or self.rate <= 0
        ):
            raise ValueError(
                "layers and context must be at least 0, epochs and batch_size at least 1, and "
                "rate over 0"
            )
        if not 0 <= self.unsure_below <= 1:
            raise ValueError(f"unsure_below must be from 0 to 1, not {self.unsure_below}")
        if self.precision not in PRECISIONS:
            raise ValueError(f"precision must be one of {PRECISIONS}, not {self.precision!r}")
        if not all(map(find_spec, ("torch", "transformers", "safetensors"))):
            raise InputError(
                "the transformer reranker needs the extra `transformers`: "
                "run pip install '.[transformers]' in spacy-lattice's folder"
            )

    @property
    def linear(self) -> FirstOrderReranker:
        return FirstOrderReranker(self.features, Viterbi(), self.learner)

    def check_trainable(self) -> None:
        from .network import check_encoder

        check_encoder(self.encoder, self.layers)

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        from .trainer import TransformerTrainer

        return TransformerTrainer(self, run, base)

    def compile(self, weights: Weights, resources: SharedResources) -> Rescorer:
        from .network import CharacterModel, Network
        from .rescorer import Mix, TransformerRescorer

        network = Network.from_weights(weights, len(resources.tags))
        return TransformerRescorer(
            self.linear.compile(weights["linear"], resources),
            CharacterModel(network, self.precision),
            Mix.checked(weights["mix"]),
            self.unsure_below,
            self.context,
        )


transformer_reranker = architecture(TransformerReranker)
