"""Huang, Harper and Wang (2007): RankBoost reranks the n-best taggings of an HMM."""
