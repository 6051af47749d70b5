"""Kaji and Kitsuregawa (2013): words are proposed first, and their tags afterwards."""
