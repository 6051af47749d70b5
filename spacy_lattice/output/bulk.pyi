from ..engine.stage import Writer

class BulkWriter(Writer):
    def __init__(self, suffixes: list[bytes], trim: int, ending: bytes) -> None: ...
