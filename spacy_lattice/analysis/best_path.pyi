from ..annotate.forms.chooser import Form
from ..lattice.packed import PackedLattice
from .pipeline import CompiledPipeline

class BestPath:
    text: str
    _forms: list[Form] | None
    _packed: PackedLattice
    _pipeline: CompiledPipeline
    def __init__(self, text: str, packed: PackedLattice, pipeline: CompiledPipeline) -> None: ...
    @property
    def words(self) -> list[str]: ...
    @property
    def tags(self) -> list[str]: ...
