"""From code points to what the models see: folded grapheme clusters, and where not to cut."""
