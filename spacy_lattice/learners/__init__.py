"""How weights are indexed, updated, pruned and stored."""
