"""Hashing, the hash table and vector instructions: what every kernel is built from."""
