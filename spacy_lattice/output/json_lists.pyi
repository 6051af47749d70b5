from ..annotate.forms.form import Form
from ..lattice.words import TaggedWords

class ListWriter:
    def write(
        self,
        joints: list[bytes],
        records: list[tuple[bytes, TaggedWords, list[float] | None, list[Form] | None]],
        shift: int = 0,
    ) -> bytes: ...

def quote(text: str) -> bytes: ...
