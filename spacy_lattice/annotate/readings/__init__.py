"""Readings that have a syllable for each character, such as pinyin or Jyutping."""
