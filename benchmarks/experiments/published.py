"""The figures that the papers print."""

# Oracle and reranked segmentation, and the same for joint segmentation and tagging.
JIANG = {
    "baseline": (None, 97.30, None, 92.50),
    "20-best list": (98.27, 97.49, 94.55, 92.80),
    "50-best list": (99.03, 97.54, 95.52, 93.02),
    "100-best list": (99.07, 97.55, 95.58, 93.05),
    "in-degree 2": (98.98, 97.53, 95.49, 92.96),
    "in-degree 5": (99.27, 97.74, 97.68, 93.36),
    "in-degree 10": (99.34, 97.74, 97.79, 93.37),
}

# On KNBC: seconds for the lattices, and in all; candidates, lattice size and F1.
KAJI = {
    "pipeline": (0.12, 0.18, 24.8, 99.2, 93.92),
    "pruning, K = 5": (1.2, 1.3, 137, 235, 92.72),
    "pruning, K = 10": (2.0, 2.1, 250, 235, 93.48),
    "pruning, K = 20": (3.6, 3.8, 413, 235, 93.42),
}

# Segmentation alone; and in joint mode, segmentation and joint.
MENG = {
    "baseline": (97.30, 97.77, 93.10),
    "stack size 5": (97.37, 97.58, 93.27),
    "stack size 10": (97.39, 97.60, 93.39),
    "stack size 20": (97.58, 97.77, 93.49),
    "stack size 50": (97.58, 97.78, 93.50),
    "stack size 100": (97.58, 97.78, 93.50),
}

# Overall, known and unknown words.
HUANG = {
    "suffix baseline": (93.12, 94.65, 69.08),
    "λ = 1": (93.43, 94.71, 73.41),
    "λ = 0": (93.65, 94.88, 74.23),
    "λ = 0.5": (94.01, 95.21, 75.15),
    "ngram, collins": (94.38, 95.56, 75.85),
    "ngram, once": (94.50, 95.67, 76.13),
    "ngram, regularised": (94.54, 95.70, 76.48),
    "ngram+morph, collins": (94.44, 95.55, 77.05),
    "ngram+morph, once": (94.68, 95.68, 78.91),
    "ngram+morph, regularised": (94.64, 95.71, 77.84),
    "dep, once": (94.93, 96.01, 77.87),
    "dep+ngram, once": (95.00, 96.11, 77.49),
    "dep+morph, once": (94.98, 96.01, 78.79),
    "dep+ngram+morph, once": (95.11, 96.12, 79.32),
}
HUANG_ORACLES = {
    "train": (93.48, 96.96, 97.13),
    "dev": (93.75, 97.68, 97.84),
    "test": (93.19, 97.19, 97.35),
}
# With the n-gram features: rounds, and the features that they chose.
HUANG_ROUNDS = {
    "collins": (115400, 10020),
    "once": (545100, 545100),
    "regularised": (92500, 70131),
}
