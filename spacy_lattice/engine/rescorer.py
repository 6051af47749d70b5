"""A stage that is written in Python, as a neural model is."""

from abc import ABC, abstractmethod

from ..lattice.packed import PackedLattice
from .stage import Stage


class Rescorer(ABC):
    """The engine runs `first_pass`, and then `rescore` gets its lattices. It must come last."""

    def __init__(self, first_pass: Stage) -> None:
        self.first_pass, self.level = first_pass, first_pass.level

    @abstractmethod
    def rescore(self, lattices: list[PackedLattice]) -> list[PackedLattice]:
        """The same lattices with new scores. Several threads may call this at once."""
