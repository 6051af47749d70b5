"""Japanese: how numbers and unknown words are read, and UniDic's tags."""
