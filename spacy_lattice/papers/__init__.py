"""The methods of four papers. Only configs reach them, through spaCy's registry."""
