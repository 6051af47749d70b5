"""The experiments of each paper, which papers.py runs."""
