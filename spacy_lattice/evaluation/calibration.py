"""How far confidences can be trusted. Each word has a confidence, and is right or wrong."""

import numpy as np

BINS = 10


def calibration_error(confidences: np.ndarray, right: np.ndarray) -> float:
    """The gap between confidence and accuracy in ten equally wide bins, averaged over words."""
    bins = np.minimum((confidences * BINS).astype(int), BINS - 1)
    return float(np.abs(np.bincount(bins, confidences - right)).sum() / len(confidences))


def share_of_errors(confidences: np.ndarray, right: np.ndarray, least: float) -> float | None:
    """The share of the wrong words that are in the `least` confident part of all words."""
    ambiguous = np.argsort(confidences, kind="stable")[: round(least * len(confidences))]
    return float((~right[ambiguous]).sum() / (~right).sum()) if not right.all() else None
