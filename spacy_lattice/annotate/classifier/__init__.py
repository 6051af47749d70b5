"""A small linear classifier of a path's words, for any annotator that must choose."""
