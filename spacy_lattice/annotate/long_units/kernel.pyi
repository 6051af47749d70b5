from collections.abc import Callable, Sequence
from typing import TypeVar

from ...lattice.words import TaggedWords
from ..classifier.kernel import Classifier
from ..forms.form import Form

JOIN: str
_Value = TypeVar("_Value")

class Grouper:
    def __init__(
        self,
        boundaries: Classifier,
        tagger: Classifier,
        tags_for: Callable[[str, str], tuple[str, str]],
    ) -> None: ...
    def group(self, path: TaggedWords, kept: list[Sequence[int]]) -> TaggedWords: ...
    def join_forms(
        self, path: TaggedWords, units: TaggedWords, forms: list[Form]
    ) -> list[Form]: ...

def group_values(
    choose: Callable[[list[_Value]], _Value],
    path: TaggedWords,
    units: TaggedWords,
    values: list[_Value],
) -> list[_Value]: ...
