"""Runs compiled stages over text, a line at a time, without the GIL."""
