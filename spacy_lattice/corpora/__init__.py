"""Readers of annotated corpora, and writers of the output formats."""
