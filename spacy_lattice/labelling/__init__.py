"""Makes a corpus of raw text, with other pipelines as its teachers."""
