from enum import IntEnum

FORMAT_VERSION: int

class Level(IntEnum):
    WORDS = 1
    TAGGED = 2
    RERANKED = 3

class Origin(IntEnum):
    MODEL = 0
    CONSTRAINED = 1
    GIVEN = 2

def with_checksum(data: bytes) -> bytes: ...
