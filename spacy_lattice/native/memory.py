"""Memory for the tables that the kernels read at random."""

import numpy as np

CACHE_LINE = 64


def aligned_zeros(rows: int, width: int, dtype: type) -> np.ndarray:
    """A matrix that starts on a cache line. It comes from NumPy, which asks for huge pages."""
    size = rows * width * np.dtype(dtype).itemsize
    memory = np.zeros(size + CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start : start + size].view(dtype).reshape(rows, width)
