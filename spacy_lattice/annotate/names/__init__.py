"""Kinds of name: people, places and organisations."""
