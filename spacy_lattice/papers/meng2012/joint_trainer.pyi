from collections.abc import Sequence

from ...lattice.tags import TagSet
from ..shared.line_samples import LineSamples
from ..shared.search_settings import Stacks

class JointSamples(LineSamples):
    def __init__(
        self,
        templates: Sequence[str],
        tags: TagSet | None,
        max_length: int,
        stacks: Stacks,
        path_step: float,
    ) -> None: ...
