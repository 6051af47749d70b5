"""The transformer reranker: the only code that imports torch, and only once it is needed."""
