"""What is worked out from a best path: forms, long units, sentences and search terms."""
