"""Divides a very long line, so that its lattice need never be in memory all at once."""

from collections.abc import Iterator

from .pipeline import CompiledPipeline
from .result import Analysis, make_analysis

LONG_LINE = 1_000_000  # as spaCy's `max_length`; the lattice of so many characters takes 350 MB
PIECE = 100_000
WINDOW = 2_000
_PAUSES = frozenset("。．！？!?；，、")


def analyse_in_pieces(pipeline: CompiledPipeline, text: str) -> Iterator[tuple[int, Analysis]]:
    """Each piece's offset and analysis. A piece begins at a word, after a pause if one is near."""
    start = 0
    while start < len(text):
        end = _find_end(pipeline, text, start + PIECE) if start + PIECE < len(text) else len(text)
        piece = text[start:end]
        yield start, make_analysis(piece, pipeline.analyse(piece), pipeline)
        start = end


def _find_end(pipeline: CompiledPipeline, text: str, limit: int) -> int:
    while limit < len(text):
        first = limit - WINDOW
        window = text[first : limit + WINDOW]
        analysis = make_analysis(window, pipeline.analyse(window), pipeline)
        # The words at the window's two ends lack their context.
        starts = [
            (window[start - 1] in _PAUSES or window[start - 1].isspace(), confidence, start)
            for (start, _), confidence in zip(analysis.offsets, analysis.confidences, strict=True)
            if WINDOW / 2 <= start < len(window) - WINDOW / 2
        ]
        if starts:
            return first + max(starts)[2]
        if any(start < WINDOW < end for start, end in analysis.offsets):  # one endless word
            return limit
        limit += WINDOW  # whitespace, which takes no memory, stays with the word before it
    return len(text)
