"""Reads text in any encoding, and writes files and folders atomically."""
