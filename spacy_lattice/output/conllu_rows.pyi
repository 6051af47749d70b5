from collections.abc import Callable

from ..annotate.forms.form import Form
from ..lattice.words import TaggedWords

class RowWriter:
    def __init__(
        self,
        tag_columns: Callable[[str, str], bytes],
        form_columns: Callable[[Form], tuple[bytes, bytes]],
        spaced_word: Callable[[str, str, str, bool], tuple[bytes, bytes, bytes]],
    ) -> None: ...
    def write(
        self, text: str, path: TaggedWords, forms: list[Form] | None, first: int, ends: bool
    ) -> tuple[bytes, bytes]: ...
