import numpy as np

MAX_WORD_LENGTH: int

def build_trie(words: dict[tuple[int, ...], int]) -> tuple[np.ndarray, np.ndarray, np.ndarray]: ...
