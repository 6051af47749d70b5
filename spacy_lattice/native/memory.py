"""Memory for the tables that the kernels read at random."""

import mmap
from contextlib import suppress

import numpy as np

CACHE_LINE = 64
HUGE_PAGE = 2 << 20
LARGE = HUGE_PAGE // 8


def aligned_zeros(rows: int, width: int, dtype: type) -> np.ndarray:
    """A matrix that starts on a cache line. On Linux a large one lies in huge pages, which spare
    most reads a walk through the page table."""
    size = rows * width * np.dtype(dtype).itemsize
    if size >= LARGE and hasattr(mmap, "MADV_HUGEPAGE"):
        pages = mmap.mmap(-1, size + 2 * HUGE_PAGE, mmap.MAP_PRIVATE)
        with suppress(OSError):  # a kernel without them
            pages.madvise(mmap.MADV_HUGEPAGE)
        memory, alignment = np.frombuffer(pages, np.uint8), HUGE_PAGE
    else:
        memory, alignment = np.zeros(size + CACHE_LINE, np.uint8), CACHE_LINE
    start = -memory.ctypes.data % alignment
    return memory[start : start + size].view(dtype).reshape(rows, width)
