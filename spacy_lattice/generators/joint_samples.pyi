from collections.abc import Sequence

from ..lattice.searches import Stacks
from ..lattice.tags import TagSet
from ..training.line_samples import LineSamples

class JointSamples(LineSamples):
    def __init__(
        self,
        templates: Sequence[str],
        tags: TagSet | None,
        max_length: int,
        stacks: Stacks,
        path_step: float,
    ) -> None: ...
