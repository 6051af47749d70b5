"""Scores against a gold corpus, and whether two systems really differ."""
