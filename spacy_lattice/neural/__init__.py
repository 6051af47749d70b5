"""Rerankers that run a thinc Model or a transformer. torch is imported only once it is needed."""
