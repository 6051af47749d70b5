"""The experiments of each paper, which papers.py runs."""

import os

os.environ.setdefault("TQDM_DISABLE", "1")  # tqdm reads it when it is imported
