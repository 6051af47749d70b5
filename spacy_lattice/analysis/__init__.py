"""Whole pipelines without spaCy: their files, their user words, and strings in, words out."""
