from ..annotate.forms.form import Form
from ..lattice.words import TaggedWords

class ListWriter:
    def write(
        self,
        path: TaggedWords,
        confidences: list[float] | None,
        forms: list[Form] | None,
        shift: int = 0,
    ) -> list[bytes]: ...

def quote(text: str) -> bytes: ...
