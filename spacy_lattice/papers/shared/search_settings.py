"""The searches that several methods can use, as a config names them."""

from dataclasses import dataclass

MAX_SIZE = 10_000


def check_size(name: str, value: int, limit: int = MAX_SIZE) -> None:
    if not isinstance(value, int) or not 1 <= value <= limit:
        raise ValueError(f"{name} must be a whole number from 1 to {limit}, not {value}")


@dataclass
class BestPaths:
    """The `n` best analyses: a generator or tagger keeps their edges; a reranker picks one."""

    n: int = 100

    def __post_init__(self) -> None:
        check_size("n", self.n)


@dataclass
class InDegree:
    """Keeps, at each character, the `degree` edges that end the best analyses so far."""

    degree: int = 5

    def __post_init__(self) -> None:
        check_size("degree", self.degree)


@dataclass
class CubePruning:
    """Keeps `size` paths to each node, and scores only the promising extensions."""

    size: int = 16

    def __post_init__(self) -> None:
        check_size("size", self.size)


@dataclass
class Stacks:
    """Scores every extension, and keeps `size` paths to each node, within `threshold` of the best.

    A generator extends its paths by only the `candidates` most promising edges at each character.
    """

    size: int = 20
    threshold: float = 1000.0
    candidates: int = 16

    def __post_init__(self) -> None:
        check_size("size", self.size)
        check_size("candidates", self.candidates)
        if not self.threshold >= 0:
            raise ValueError(f"threshold must be at least 0, not {self.threshold}")
