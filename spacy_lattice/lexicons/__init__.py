"""Reads dictionaries, and finds their words and the user's words in a line."""
